package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.METHOD_HANDLES_LOOKUP;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import java.lang.invoke.MethodType;
import java.util.List;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Emits {@code final class Name { static { Plan.register(MethodHandles.lookup(), stamp, names,
 * recipe); } }}.
 */
public final class PlanClass {
  private PlanClass() {}

  public static byte[] emit(
      String className, Callee register, String stamp, List<String> names, List<String> recipe) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    writer.visit(Opcodes.V17, access, className.replace('.', '/'), null, "java/lang/Object", null);
    MethodVisitor out = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    Code code = new Code(out, MethodType.methodType(void.class), null);
    Expr lookup = METHOD_HANDLES_LOOKUP.call();
    code.run(register.call(lookup, Expr.literal(stamp), array(names), array(recipe)));
    code.finish();
    writer.visitEnd();
    return writer.toByteArray();
  }

  private static Expr array(List<String> strings) {
    return Expr.of(strings.size())
        .then(
            String[].class,
            out -> {
              out.visitTypeInsn(Opcodes.ANEWARRAY, Expr.internalName(String.class));
              for (int i = 0; i < strings.size(); i++) {
                out.visitInsn(Opcodes.DUP);
                Expr.of(i).push(out);
                out.visitLdcInsn(strings.get(i));
                out.visitInsn(Opcodes.AASTORE);
              }
            });
  }
}
