package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.Varints;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.wire.ScalarType;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.schema.internal.descriptor.Descriptors.FieldProto;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The type of a field's values, in the order of the types' numbers in a descriptor. All that it
 * says about a scalar comes from core's {@link ScalarType}.
 */
public enum FieldKind {
  DOUBLE(ScalarType.DOUBLE),
  FLOAT(ScalarType.FLOAT),
  INT64(ScalarType.INT64),
  UINT64(ScalarType.UINT64),
  INT32(ScalarType.INT32),
  FIXED64(ScalarType.FIXED64),
  FIXED32(ScalarType.FIXED32),
  BOOL(ScalarType.BOOL),
  STRING(ScalarType.STRING),
  GROUP(WireType.START_GROUP),
  MESSAGE(WireType.DELIMITED),
  BYTES(ScalarType.BYTES),
  UINT32(ScalarType.UINT32),
  ENUM(ScalarType.INT32),
  SFIXED32(ScalarType.SFIXED32),
  SFIXED64(ScalarType.SFIXED64),
  SINT32(ScalarType.SINT32),
  SINT64(ScalarType.SINT64);

  private static final List<FieldKind> BY_NUMBER = List.of(values());

  public final int wireType;

  /** Whether a value is an integer of 64 bits. */
  public final boolean isLong;

  public final boolean isUnsigned;
  public final boolean isZigzag;
  private final @Nullable ScalarType scalar;

  FieldKind(ScalarType scalar) {
    this.scalar = scalar;
    this.wireType = scalar.wireType;
    this.isLong = scalar.javaType == long.class;
    this.isUnsigned = scalar.sign == ScalarType.Sign.UNSIGNED;
    this.isZigzag = scalar.sign == ScalarType.Sign.ZIGZAG;
  }

  FieldKind(int wireType) {
    this.scalar = null;
    this.wireType = wireType;
    this.isLong = false;
    this.isUnsigned = false;
    this.isZigzag = false;
  }

  /** Returns the type that has this number in a descriptor, or null if there is none. */
  public static @Nullable FieldKind ofNumber(int number) {
    return number >= 1 && number <= BY_NUMBER.size() ? BY_NUMBER.get(number - 1) : null;
  }

  /** Returns the type that a value of a class has on the wire. */
  public static FieldKind of(Value value) {
    if (value.wire() instanceof Value.Nested) {
      return FieldKind.MESSAGE;
    }
    boolean numbered = value.wire() instanceof Value.Enumerated && !value.isTextOrBytes();
    return numbered ? FieldKind.ENUM : FieldKind.valueOf(value.wire().type().name());
  }

  /** Returns its number in a descriptor. */
  public int number() {
    return BY_NUMBER.indexOf(this) + 1;
  }

  public boolean isTypeOf(FieldProto field) {
    return field.type == number();
  }

  public boolean isMessage() {
    return scalar == null;
  }

  public boolean isPackable() {
    return scalar != null && scalar.isPackable();
  }

  /** Returns whether it is one of the ten integer types. An enum is not. */
  public boolean isInteger() {
    return this != ENUM && scalar != null && scalar.sign != ScalarType.Sign.NONE;
  }

  /** Returns the scalar type, which a message does not have. An enum is an {@code int32}. */
  public ScalarType scalar() {
    return Objects.requireNonNull(scalar);
  }

  /**
   * Returns the class of a scalar's value in a dynamic message, or {@code Object} for a message.
   */
  public Class<?> valueClass() {
    if (isMessage()) {
      return Object.class;
    }
    return this == BYTES
        ? ByteBuffer.class
        : MethodType.methodType(scalar().javaType).wrap().returnType();
  }

  /** Returns the value of an absent scalar in a dynamic message. */
  public Object zero() {
    return this == BYTES ? ByteBuffer.allocate(0) : scalar().zero;
  }

  /** Returns the integer that some bits on the wire stand for. A {@code uint64} keeps its bits. */
  public long integer(long bits) {
    if (isLong) {
      return isZigzag ? Varints.unzigzag(bits) : bits;
    }
    return isUnsigned
        ? Integer.toUnsignedLong((int) bits)
        : isZigzag ? Varints.unzigzag((int) bits) : (int) bits;
  }

  /** Returns the boxed number or bool that some bits on the wire stand for. */
  public Object fromBits(long bits) {
    Class<?> javaType = scalar().javaType;
    if (javaType == int.class) {
      return (int) integer(bits);
    }
    if (javaType == long.class) {
      return integer(bits);
    }
    if (javaType == float.class) {
      return Float.intBitsToFloat((int) bits);
    }
    if (javaType == double.class) {
      return Double.longBitsToDouble(bits);
    }
    return bits != 0;
  }

  /** Returns a boxed value as text. An unsigned number is printed without a sign. */
  public String plainText(Object value) {
    return isUnsigned ? Long.toUnsignedString(scalar().toBits(value)) : value.toString();
  }
}
