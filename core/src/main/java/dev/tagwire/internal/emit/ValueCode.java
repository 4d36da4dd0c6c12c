package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.ADAPT_FROM_WIRE;
import static dev.tagwire.internal.emit.RuntimeMethods.ADAPT_TO_WIRE;
import static dev.tagwire.internal.emit.RuntimeMethods.BYTE_BUFFER_REMAINING;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_TO_BYTE;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_TO_CHAR;
import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_TO_SHORT;
import static dev.tagwire.internal.emit.RuntimeMethods.DOUBLE_DOUBLE_TO_RAW_LONG_BITS;
import static dev.tagwire.internal.emit.RuntimeMethods.ENUM_FOR_NAME;
import static dev.tagwire.internal.emit.RuntimeMethods.ENUM_FOR_NUMBER;
import static dev.tagwire.internal.emit.RuntimeMethods.ENUM_LACKS;
import static dev.tagwire.internal.emit.RuntimeMethods.ENUM_NAME_OF;
import static dev.tagwire.internal.emit.RuntimeMethods.ENUM_NUMBER_OF;
import static dev.tagwire.internal.emit.RuntimeMethods.ENUM_OPEN;
import static dev.tagwire.internal.emit.RuntimeMethods.FLOAT_FLOAT_TO_RAW_INT_BITS;
import static dev.tagwire.internal.emit.RuntimeMethods.OPEN_ENUM_NUMBER;
import static dev.tagwire.internal.emit.RuntimeMethods.STRING_LENGTH;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.code.Condition;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.EnumModel;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.wire.ScalarType.Sign;
import dev.tagwire.internal.wire.WireType;
import java.nio.ByteBuffer;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * One value between its Java form and its <em>raw</em> form, which the wire classes take: a
 * primitive, a string, bytes, or the object that another codec handles.
 */
final class ValueCode {
  final Value value;

  private final EmitContext context;

  ValueCode(EmitContext context, Value value) {
    this.context = context;
    this.value = value;
  }

  int wireType() {
    return value.wireType();
  }

  /** The type of the raw form. */
  Class<?> rawType() {
    if (isMessage()) {
      return Object.class;
    }
    return isByteBuffer() ? ByteBuffer.class : value.scalarType().javaType;
  }

  private boolean isByteBuffer() {
    return value.wire() instanceof Value.Scalar scalar && scalar.plain() == ByteBuffer.class;
  }

  /** Returns the methods that read and write a value that is not a message. */
  ScalarMethods methods() {
    if (value.wire() instanceof Value.Scalar scalar && isSmallUnsigned(scalar)) {
      return scalar.plain() == byte.class
          ? ScalarMethods.UNSIGNED_BYTE
          : ScalarMethods.UNSIGNED_SHORT;
    }
    return isByteBuffer() ? ScalarMethods.BYTE_BUFFER : ScalarMethods.of(value.scalarType());
  }

  private static boolean isSmallUnsigned(Value.Scalar scalar) {
    return scalar.type() == ProtoType.UINT32
        && (scalar.plain() == byte.class || scalar.plain() == short.class);
  }

  int tag(int number) {
    return WireType.tag(number, wireType());
  }

  /** The type of a variable that holds the Java form. */
  Class<?> javaType() {
    return value.isPrimitive() ? ((Value.Scalar) value.wire()).plain() : Object.class;
  }

  boolean isMessage() {
    return value.wire() instanceof Value.Nested;
  }

  /** Returns whether the raw form is an int or a long that is encoded as a varint. */
  boolean isVarintNumber() {
    return wireType() == WireType.VARINT && rawType() != boolean.class;
  }

  /**
   * Returns whether the value is a varint number whose Java form needs no conversion but boxing.
   */
  boolean isPlainVarint() {
    return isVarintNumber()
        && value.adapters().isEmpty()
        && value.wire() instanceof Value.Scalar scalar
        && scalar.plain() == rawType()
        && !isOptional(scalar);
  }

  /** The bits in the varint of such a number. */
  Expr bits(Expr raw) {
    return methods().write().call(raw);
  }

  Expr codec() {
    return context.target.codec(((Value.Nested) value.wire()).key());
  }

  /** Whether {@link #toJava} may give null, for an enum value that this program lacks. */
  boolean mayBeUnknown() {
    if (value.wire() instanceof Value.Enumerated enumerated) {
      boolean hasFallback = false;
      for (EnumModel.Constant constant : enumerated.model().constants()) {
        hasFallback |= constant.fallback();
      }
      return !enumerated.open() && !hasFallback;
    }
    return value.wire() instanceof Value.Nested nested && nested.key().options().parentKeeps();
  }

  /** The error for a raw enum value that {@link #toJava} did not know. */
  Expr unknownError(Expr raw) {
    return ENUM_LACKS.call(context.enumTable((Value.Enumerated) value.wire()), raw);
  }

  Sign order() {
    return value.wire() instanceof Value.Scalar ? value.scalarType().sign : Sign.NONE;
  }

  Expr toRaw(Expr java) {
    for (Adapter<?, ?> adapter : value.adapters()) {
      java = ADAPT_TO_WIRE.call(context.target.constant(adapter), java);
    }
    if (value.wire() instanceof Value.Enumerated enumerated) {
      if (enumerated.open()) {
        return OPEN_ENUM_NUMBER.call(java);
      }
      return (value.isTextOrBytes() ? ENUM_NAME_OF : ENUM_NUMBER_OF)
          .call(context.enumTable(enumerated), java);
    }
    if (!(value.wire() instanceof Value.Scalar scalar)) {
      return java;
    }
    if (isOptional(scalar)) {
      return OptionalMethods.of(scalar.carrier()).unwrap().call(java);
    }
    Expr raw = java.as(scalar.plain()).typed(rawType());
    return isSmallUnsigned(scalar)
        ? raw.apply(int.class, Opcodes.IAND, Expr.of(scalar.plain() == byte.class ? 0xff : 0xffff))
        : raw;
  }

  Expr toJava(Expr raw) {
    Expr java = raw;
    if (value.wire() instanceof Value.Enumerated enumerated) {
      Callee closed = value.isTextOrBytes() ? ENUM_FOR_NAME : ENUM_FOR_NUMBER;
      java = (enumerated.open() ? ENUM_OPEN : closed).call(context.enumTable(enumerated), raw);
    } else if (value.wire() instanceof Value.Scalar scalar) {
      java = scalarToJava(scalar, raw);
    }
    for (int i = value.adapters().size() - 1; i >= 0; i--) {
      java = ADAPT_FROM_WIRE.call(context.target.constant(value.adapters().get(i)), java);
    }
    return java.as(javaType());
  }

  private Expr scalarToJava(Value.Scalar scalar, Expr raw) {
    if (isOptional(scalar)) {
      return OptionalMethods.of(scalar.carrier()).wrap().call(raw);
    }
    if (scalar.plain() == rawType()) {
      return raw;
    }
    if (isSmallUnsigned(scalar)) {
      return raw.apply(scalar.plain(), scalar.plain() == byte.class ? Opcodes.I2B : Opcodes.I2S);
    }
    Callee narrow =
        scalar.plain() == byte.class
            ? CHECK_TO_BYTE
            : scalar.plain() == short.class ? CHECK_TO_SHORT : CHECK_TO_CHAR;
    return narrow.call(raw);
  }

  private static boolean isOptional(Value.Scalar scalar) {
    return scalar.carrier().getSimpleName().startsWith("Optional");
  }

  /** A zero or a default in raw form. Bytes are fresh each time, since a user may change them. */
  Expr rawConstant(Object constant) {
    if (constant instanceof byte[] bytes) {
      return methods()
          .read()
          .call(context.target.constant(bytes), Expr.of(0), Expr.of(bytes.length));
    }
    return Expr.literal(constant);
  }

  /** Compares the bits with zero, so that -0.0 does not count as zero. */
  Condition isZero(Expr raw) {
    if (rawType() == float.class) {
      return FLOAT_FLOAT_TO_RAW_INT_BITS.call(raw).isZero();
    }
    if (rawType() == double.class) {
      return DOUBLE_DOUBLE_TO_RAW_LONG_BITS.call(raw).isZero();
    }
    if (rawType().isPrimitive()) {
      return raw.isZero();
    }
    if (rawType() == byte[].class) {
      return raw.length().isZero();
    }
    return (rawType() == String.class ? STRING_LENGTH : BYTE_BUFFER_REMAINING).call(raw).isZero();
  }
}
