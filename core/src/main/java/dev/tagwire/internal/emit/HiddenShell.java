package dev.tagwire.internal.emit;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.code.ClassFile;
import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.wire.MessageCodec;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Keeps the constants of a hidden codec in static final fields, which the JIT folds. The
 * initializer takes an {@code Object[]} as class data: the resolved constants, and one more slot,
 * where it leaves its instance.
 */
public final class HiddenShell implements CodecShell {
  private static final MethodType NO_ARGUMENTS = MethodType.methodType(void.class);
  private static final Callee CLASS_DATA =
      Callee.ofStatic(
          Object.class, MethodHandles.class, "classData", Lookup.class, String.class, Class.class);

  private final ClassFile file;
  private final List<Variable> constants = new ArrayList<>();

  public HiddenShell(String className) {
    this.file = new ClassFile(className, MessageCodec.class);
  }

  @Override
  public ClassFile file() {
    return file;
  }

  @Override
  public Expr constant(Class<?> type, Object value) {
    Variable field =
        file.field(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "c" + constants.size(), type);
    constants.add(field);
    return field.get();
  }

  @Override
  public Expr newInstance() {
    return ClassFile.newInstance(file.internalName(), MessageCodec.class);
  }

  @Override
  public byte[] finish() {
    file.method(Opcodes.ACC_PRIVATE, "<init>", NO_ARGUMENTS, code -> code.run(file.callParent()));
    file.method(Opcodes.ACC_STATIC, "<clinit>", NO_ARGUMENTS, this::loadConstants);
    return file.toBytes();
  }

  private void loadConstants(Code code) {
    Expr classData =
        CLASS_DATA.call(
            RuntimeMethods.METHOD_HANDLES_LOOKUP.call(),
            Expr.literal("_"),
            Expr.classLiteral(Object[].class));
    Expr data = code.let(classData.as(Object[].class));
    for (int i = 0; i < constants.size(); i++) {
      code.set(constants.get(i), data.element(Expr.of(i)));
    }
    code.run(data.setElement(Expr.of(constants.size()), newInstance()));
  }
}
