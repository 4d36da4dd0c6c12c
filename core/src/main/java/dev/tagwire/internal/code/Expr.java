package dev.tagwire.internal.code;

import java.lang.invoke.MethodType;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** A typed expression: code that leaves one value on the stack, or none if its type is void. */
public record Expr(Class<?> type, Consumer<MethodVisitor> code) {
  private static final Type ANY_REFERENCE = Type.getType(Object.class);

  public static final Expr NULL = new Expr(Object.class, out -> out.visitInsn(Opcodes.ACONST_NULL));

  public static Expr self(Class<?> type) {
    return new Expr(type, out -> out.visitVarInsn(Opcodes.ALOAD, 0));
  }

  public static Expr of(int value) {
    return new Expr(
        int.class,
        out -> {
          if (value >= -1 && value <= 5) {
            out.visitInsn(Opcodes.ICONST_0 + value);
          } else if (value == (short) value) {
            out.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
          } else {
            out.visitLdcInsn(value);
          }
        });
  }

  /** A String, or a boxed primitive as that primitive. */
  public static Expr literal(Object value) {
    if (value instanceof Integer number) {
      return of((int) number);
    }
    if (value instanceof Boolean flag) {
      return of(flag ? 1 : 0).typed(boolean.class);
    }
    return new Expr(unboxed(value.getClass()), out -> out.visitLdcInsn(value));
  }

  /** Returns a class literal. The generated class must be able to name that class. */
  public static Expr classLiteral(Class<?> type) {
    return type.isPrimitive()
        ? staticField(Class.class, boxed(type), "TYPE")
        : new Expr(Class.class, out -> out.visitLdcInsn(Type.getType(type)));
  }

  public static Expr staticField(Class<?> type, Class<?> owner, String name) {
    return new Expr(
        type,
        out ->
            out.visitFieldInsn(
                Opcodes.GETSTATIC, internalName(owner), name, type.descriptorString()));
  }

  /** Null, zero or false. */
  public static Expr zero(Class<?> type) {
    if (!type.isPrimitive()) {
      return NULL.typed(type);
    }
    int opcode =
        switch (type.descriptorString()) {
          case "J" -> Opcodes.LCONST_0;
          case "F" -> Opcodes.FCONST_0;
          case "D" -> Opcodes.DCONST_0;
          default -> Opcodes.ICONST_0;
        };
    return new Expr(type, out -> out.visitInsn(opcode));
  }

  /** Calls a method of {@code owner} on {@code receiver} that reflection does not list. */
  public static Expr callVirtual(
      Expr receiver, String owner, String name, MethodType type, Expr... arguments) {
    return new Expr(
        type.returnType(),
        out -> {
          receiver.push(out);
          push(out, type, arguments);
          out.visitMethodInsn(
              Opcodes.INVOKEVIRTUAL, owner, name, type.toMethodDescriptorString(), false);
        });
  }

  static void push(MethodVisitor out, MethodType parameters, Expr... arguments) {
    for (int i = 0; i < parameters.parameterCount(); i++) {
      arguments[i].as(parameters.parameterType(i)).push(out);
    }
  }

  public static Expr newPrimitiveArray(Class<?> component, Expr length) {
    int operand = Opcodes.T_BOOLEAN + "ZCFDBSIJ".indexOf(component.descriptorString());
    return length.then(component.arrayType(), out -> out.visitIntInsn(Opcodes.NEWARRAY, operand));
  }

  public static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  /** The variant of an int instruction for {@code type}. */
  public static int opcode(Class<?> type, int intOpcode) {
    return (type.isPrimitive() ? Type.getType(type) : ANY_REFERENCE).getOpcode(intOpcode);
  }

  private static Class<?> unboxed(Class<?> type) {
    return MethodType.methodType(type).unwrap().returnType();
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  public void push(MethodVisitor out) {
    code.accept(out);
  }

  public Expr then(Class<?> result, Consumer<MethodVisitor> next) {
    return new Expr(result, code.andThen(next));
  }

  /** The same code, known to give another type. */
  public Expr typed(Class<?> known) {
    return new Expr(known, code);
  }

  /** Casts, boxes or unboxes. The types that the JVM holds as an int convert freely. */
  public Expr as(Class<?> target) {
    if (target == type) {
      return this;
    }
    if (target.isAssignableFrom(type) || (type.isPrimitive() && target.isPrimitive())) {
      return typed(target);
    }
    if (type.isPrimitive()) {
      return Callee.ofStatic(boxed(type), boxed(type), "valueOf", type).call(this).as(target);
    }
    if (target.isPrimitive()) {
      return Callee.ofInstance(target, boxed(target), target.getName() + "Value").call(this);
    }
    if (code.equals(NULL.code)) {
      return typed(target);
    }
    return then(target, out -> out.visitTypeInsn(Opcodes.CHECKCAST, internalName(target)));
  }

  public Expr apply(Class<?> result, int opcode) {
    return then(result, out -> out.visitInsn(opcode));
  }

  public Expr apply(Class<?> result, int opcode, Expr operand) {
    return then(result, operand.code).apply(result, opcode);
  }

  public Expr plus(int amount) {
    return apply(int.class, Opcodes.IADD, of(amount));
  }

  /** The high half of a long. */
  public Expr high() {
    return apply(long.class, Opcodes.LUSHR, of(32)).low();
  }

  /** The low half of a long. */
  public Expr low() {
    return apply(int.class, Opcodes.L2I);
  }

  public Expr length() {
    return apply(int.class, Opcodes.ARRAYLENGTH);
  }

  public Expr element(Expr index) {
    return apply(type.getComponentType(), opcode(type.getComponentType(), Opcodes.IALOAD), index);
  }

  public Expr setElement(Expr index, Expr value) {
    Class<?> component = type.getComponentType();
    return then(type, index.code)
        .apply(void.class, opcode(component, Opcodes.IASTORE), value.as(component));
  }

  public Condition isNull() {
    return new Condition(this, Opcodes.IFNULL);
  }

  public Condition isNotNull() {
    return isNull().not();
  }

  public Condition isNegative() {
    return new Condition(this, Opcodes.IFLT);
  }

  public Condition isTrue() {
    return new Condition(this, Opcodes.IFNE);
  }

  /** For an int, a long or a boolean. */
  public Condition isZero() {
    return (type == long.class ? apply(int.class, Opcodes.LCMP, zero(type)) : this).isTrue().not();
  }

  /** For two ints or two references. */
  public Condition is(Expr other) {
    return new Condition(
        then(type, other.code), type.isPrimitive() ? Opcodes.IF_ICMPEQ : Opcodes.IF_ACMPEQ);
  }

  public Condition isBelow(Expr other) {
    return new Condition(then(type, other.code), Opcodes.IF_ICMPLT);
  }

  public Condition isInstance(Class<?> candidate) {
    return then(
            boolean.class, out -> out.visitTypeInsn(Opcodes.INSTANCEOF, internalName(candidate)))
        .isTrue();
  }
}
