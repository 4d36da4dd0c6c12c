package dev.tagwire.internal.code;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The body of one method, as statements with typed, scoped locals. */
public final class Code {
  private record Handler(
      Label label,
      List<Object> locals,
      List<UnaryOperator<Expr>> outermostFirst,
      @Nullable Expr result) {}

  private final MethodVisitor out;
  private final MethodType type;
  private final List<Variable> parameters = new ArrayList<>();
  private final List<UnaryOperator<Expr>> guards = new ArrayList<>();
  private final List<Handler> handlers = new ArrayList<>();
  private final StackMapFrames frames;
  private int nextSlot;

  /** {@code owner} is the internal name of the class of {@code this}; null in a static method. */
  public Code(MethodVisitor out, MethodType type, @Nullable String owner) {
    this.out = out;
    this.type = type;
    this.frames = new StackMapFrames(out);
    if (owner != null) {
      frames.declareThis(owner);
      nextSlot = 1;
    }
    for (Class<?> parameter : type.parameterList()) {
      parameters.add(declare(parameter));
    }
    out.visitCode();
  }

  public Variable parameter(int index) {
    return parameters.get(index);
  }

  private Variable declare(Class<?> localType) {
    frames.declare(localType);
    int slot = nextSlot;
    nextSlot += localType == long.class || localType == double.class ? 2 : 1;
    return new Variable(
        new Expr(localType, v -> v.visitVarInsn(Expr.opcode(localType, Opcodes.ILOAD), slot)),
        value ->
            value.then(
                void.class, v -> v.visitVarInsn(Expr.opcode(localType, Opcodes.ISTORE), slot)));
  }

  /** A local that starts as null or zero. */
  public Variable local(Class<?> localType) {
    return local(Expr.zero(localType));
  }

  /** A local that lives to the end of the enclosing block. */
  public Variable local(Expr initial) {
    Variable local = declare(initial.type());
    set(local, initial);
    return local;
  }

  /** Evaluates {@code value} now, once. */
  public Expr let(Expr value) {
    return local(value).get();
  }

  public void set(Variable variable, Expr value) {
    run(variable.store().apply(value.as(variable.type())));
  }

  /** Evaluates a void expression, or one whose one-slot result is not needed. */
  public void run(Expr expr) {
    push(expr);
    if (expr.type() != void.class) {
      out.visitInsn(Opcodes.POP);
    }
  }

  private void push(Expr expr) {
    frames.beforeInstruction();
    expr.push(out);
  }

  public void returns(Expr value) {
    push(value.as(type.returnType()));
    out.visitInsn(Expr.opcode(type.returnType(), Opcodes.IRETURN));
    frames.require();
  }

  public void raise(Expr exception) {
    push(exception);
    out.visitInsn(Opcodes.ATHROW);
    frames.require();
  }

  public void block(Runnable body) {
    int slot = nextSlot;
    int scope = frames.scope();
    body.run();
    nextSlot = slot;
    frames.closeTo(scope);
  }

  public void when(Condition condition, Runnable body) {
    Label end = new Label();
    jumpIf(condition.not(), end);
    block(body);
    mark(end);
  }

  public void when(Condition condition, Runnable body, Runnable otherwise) {
    Label end = new Label();
    when(
        condition,
        () -> {
          body.run();
          jump(end);
        });
    block(otherwise);
    mark(end);
  }

  public void repeatWhile(Condition condition, Runnable body) {
    Label top = new Label();
    mark(top);
    when(
        condition,
        () -> {
          body.run();
          jump(top);
        });
  }

  /** {@code for (int i = to - step; i >= from; i -= step) body(i);} */
  public void countDown(Expr from, Expr to, int step, Consumer<Expr> body) {
    Variable index = local(to.plus(-step));
    repeatWhile(
        index.get().isBelow(from).not(),
        () -> {
          body.accept(index.get());
          set(index, index.get().plus(-step));
        });
  }

  public void mark(Label label) {
    out.visitLabel(label);
    frames.require();
  }

  public void jump(Label label) {
    frames.beforeInstruction();
    out.visitJumpInsn(Opcodes.GOTO, label);
    frames.require();
  }

  public void jumpIf(Condition condition, Label label) {
    push(condition.operands());
    out.visitJumpInsn(condition.opcode(), label);
  }

  public void select(Expr key, SortedMap<Integer, Label> cases, Label otherwise) {
    int[] keys = new int[cases.size()];
    int count = 0;
    for (int value : cases.keySet()) {
      keys[count++] = value;
    }
    push(key);
    out.visitLookupSwitchInsn(otherwise, keys, cases.values().toArray(new Label[0]));
  }

  /**
   * {@code try { body } catch (Throwable t) { throw wrap(t); }}, with the handler out of line. The
   * expression that {@code wrap} makes must start with the one that it is given.
   */
  public void guard(UnaryOperator<Expr> wrap, Runnable body) {
    Label start = new Label();
    Label end = new Label();
    guards.add(wrap);
    Handler handler = new Handler(new Label(), frames.current(), List.copyOf(guards), null);
    out.visitLabel(start);
    block(body);
    out.visitLabel(end);
    guards.remove(guards.size() - 1);
    if (end.getOffset() > start.getOffset()) {
      // An inner guard ends first, so it comes first in the exception table, as the JVM requires.
      out.visitTryCatchBlock(start, end, handler.label(), null);
      handlers.add(handler);
    }
  }

  /** {@code try { body } catch (Thrown e) { return result; }} */
  public void returnIfThrown(Class<?> thrown, Expr result, Runnable body) {
    Label start = new Label();
    Label end = new Label();
    Handler handler = new Handler(new Label(), frames.current(), List.of(), result);
    out.visitLabel(start);
    block(body);
    out.visitLabel(end);
    out.visitTryCatchBlock(start, end, handler.label(), Expr.internalName(thrown));
    handlers.add(handler);
  }

  /** Ends the method, and returns its size in bytes. */
  public int finish() {
    if (type.returnType() == void.class) {
      frames.beforeInstruction();
      out.visitInsn(Opcodes.RETURN);
    }
    for (Handler handler : handlers) {
      out.visitLabel(handler.label());
      frames.atHandler(handler.locals());
      Expr thrown = new Expr(Throwable.class, alreadyOnTheStack -> {});
      if (handler.result() != null) {
        run(thrown);
        returns(handler.result());
        continue;
      }
      for (int i = handler.outermostFirst().size() - 1; i >= 0; i--) {
        thrown = handler.outermostFirst().get(i).apply(thrown);
      }
      raise(thrown);
    }
    Label end = new Label();
    out.visitLabel(end);
    out.visitMaxs(0, 0);
    out.visitEnd();
    return end.getOffset();
  }
}
