package dev.tagwire.internal.code;

import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * A method or a constructor that generated code calls.
 *
 * @param type the parameters and the result, without a receiver
 */
public record Callee(int opcode, Class<?> owner, String name, MethodType type) {
  public static Callee ofStatic(
      Class<?> result, Class<?> owner, String name, Class<?>... parameters) {
    return new Callee(Opcodes.INVOKESTATIC, owner, name, MethodType.methodType(result, parameters));
  }

  public static Callee ofInstance(
      Class<?> result, Class<?> owner, String name, Class<?>... parameters) {
    int opcode = owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    return new Callee(opcode, owner, name, MethodType.methodType(result, parameters));
  }

  public static Callee ofConstructor(Class<?> owner, Class<?>... parameters) {
    return new Callee(
        Opcodes.INVOKESPECIAL, owner, "<init>", MethodType.methodType(void.class, parameters));
  }

  /** Describes a user's constructor or method. */
  public static Callee of(Executable executable) {
    Class<?> owner = executable.getDeclaringClass();
    Class<?>[] parameters = executable.getParameterTypes();
    if (!(executable instanceof Method method)) {
      return ofConstructor(owner, parameters);
    }
    return Modifier.isStatic(method.getModifiers())
        ? ofStatic(method.getReturnType(), owner, method.getName(), parameters)
        : ofInstance(method.getReturnType(), owner, method.getName(), parameters);
  }

  public boolean isStatic() {
    return opcode == Opcodes.INVOKESTATIC;
  }

  /** Returns the call. The receiver of an instance method is the first argument. */
  public Expr call(Expr... arguments) {
    boolean creates = opcode == Opcodes.INVOKESPECIAL;
    MethodType operands = creates || isStatic() ? type : type.insertParameterTypes(0, owner);
    if (arguments.length != operands.parameterCount()) {
      throw new IllegalArgumentException(
          name + operands + " is given " + arguments.length + " arguments");
    }
    String ownerName = Expr.internalName(owner);
    return new Expr(
        creates ? owner : type.returnType(),
        out -> {
          if (creates) {
            out.visitTypeInsn(Opcodes.NEW, ownerName);
            out.visitInsn(Opcodes.DUP);
          }
          Expr.push(out, operands, arguments);
          out.visitMethodInsn(
              opcode, ownerName, name, type.toMethodDescriptorString(), owner.isInterface());
        });
  }
}
