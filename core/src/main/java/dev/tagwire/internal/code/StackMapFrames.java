package dev.tagwire.internal.code;

import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * A method's locals and its stack map frames. A local has one type, and a value from its
 * declaration on, and the stack is empty between statements. So a frame is the locals in scope,
 * which spares the assembler's flow analysis: that is slow, and gives up on large methods.
 */
final class StackMapFrames {
  private static final int NONE = Integer.MAX_VALUE;
  private static final Object[] THROWN = {"java/lang/Throwable"};

  private final MethodVisitor out;
  private final List<Object> locals = new ArrayList<>();
  private List<Object> written = List.of();

  /** The number of locals in the frame that the next instruction needs. */
  private int due = NONE;

  StackMapFrames(MethodVisitor out) {
    this.out = out;
  }

  void declareThis(String internalName) {
    locals.add(internalName);
  }

  void declare(Class<?> type) {
    locals.add(
        switch (type.isPrimitive() ? type.getName() : "") {
          case "" -> Expr.internalName(type);
          case "long" -> Opcodes.LONG;
          case "float" -> Opcodes.FLOAT;
          case "double" -> Opcodes.DOUBLE;
          default -> Opcodes.INTEGER;
        });
  }

  int scope() {
    return locals.size();
  }

  void closeTo(int scope) {
    locals.subList(scope, locals.size()).clear();
    if (due != NONE) {
      require();
    }
  }

  /**
   * Requests a frame for the next instruction, which is a jump target or follows an unconditional
   * jump, return or throw.
   */
  void require() {
    due = Math.min(due, locals.size());
  }

  void beforeInstruction() {
    if (due != NONE) {
      write(List.copyOf(locals.subList(0, due)), false);
    }
  }

  List<Object> current() {
    return List.copyOf(locals);
  }

  /** Starts an exception handler, which sees the locals of where its range began. */
  void atHandler(List<Object> seen) {
    write(seen, true);
  }

  private void write(List<Object> frame, boolean handler) {
    int stack = handler ? 1 : 0;
    if (!frame.isEmpty() && frame.equals(written)) {
      out.visitFrame(handler ? Opcodes.F_SAME1 : Opcodes.F_SAME, 0, null, stack, THROWN);
    } else {
      out.visitFrame(Opcodes.F_FULL, frame.size(), frame.toArray(), stack, THROWN);
    }
    written = frame;
    due = NONE;
  }
}
