package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.METHOD_HANDLES_LOOKUP;

import dev.tagwire.internal.code.Code;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Emits {@code final class Helper { static Lookup lookup() { return MethodHandles.lookup(); } }}.
 */
public final class LookupHelper {
  public static final String METHOD = "lookup";

  private LookupHelper() {}

  public static byte[] emit(String className) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    writer.visit(Opcodes.V17, access, className.replace('.', '/'), null, "java/lang/Object", null);
    MethodType type = MethodType.methodType(Lookup.class);
    MethodVisitor out =
        writer.visitMethod(Opcodes.ACC_STATIC, METHOD, type.toMethodDescriptorString(), null, null);
    Code code = new Code(out, type, null);
    code.returns(METHOD_HANDLES_LOOKUP.call());
    code.finish();
    writer.visitEnd();
    return writer.toByteArray();
  }
}
