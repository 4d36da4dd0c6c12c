package dev.tagwire.internal.wire;

/** The one description of each of Protobuf's scalar types. The constants have Protobuf's names. */
@SuppressWarnings("ImmutableEnumChecker") // Every zero is immutable, the empty array too.
public enum ScalarType {
  INT32(WireType.VARINT, int.class, Sign.SIGNED, 0),
  UINT32(WireType.VARINT, int.class, Sign.UNSIGNED, 0),
  SINT32(WireType.VARINT, int.class, Sign.ZIGZAG, 0),
  FIXED32(WireType.FIXED32, int.class, Sign.UNSIGNED, 0),
  SFIXED32(WireType.FIXED32, int.class, Sign.SIGNED, 0),
  INT64(WireType.VARINT, long.class, Sign.SIGNED, 0L),
  UINT64(WireType.VARINT, long.class, Sign.UNSIGNED, 0L),
  SINT64(WireType.VARINT, long.class, Sign.ZIGZAG, 0L),
  FIXED64(WireType.FIXED64, long.class, Sign.UNSIGNED, 0L),
  SFIXED64(WireType.FIXED64, long.class, Sign.SIGNED, 0L),
  FLOAT(WireType.FIXED32, float.class, Sign.NONE, 0f),
  DOUBLE(WireType.FIXED64, double.class, Sign.NONE, 0d),
  BOOL(WireType.VARINT, boolean.class, Sign.NONE, false),
  STRING(WireType.DELIMITED, String.class, Sign.NONE, ""),
  BYTES(WireType.DELIMITED, byte[].class, Sign.NONE, new byte[0]);

  /** How the bits of a type stand for an integer. */
  public enum Sign {
    SIGNED,
    UNSIGNED,
    /** The value is signed, and its sign is in the lowest bit. */
    ZIGZAG,
    /** The type is no integer. */
    NONE
  }

  public final int wireType;

  /** The primitive, {@code String} or {@code byte[]} that holds a value. */
  public final Class<?> javaType;

  public final Sign sign;

  /** The value of an absent field, boxed. */
  public final Object zero;

  ScalarType(int wireType, Class<?> javaType, Sign sign, Object zero) {
    this.wireType = wireType;
    this.javaType = javaType;
    this.sign = sign;
    this.zero = zero;
  }

  /** Whether it is a number or a bool, which may be part of a packed run. */
  public boolean isPackable() {
    return wireType != WireType.DELIMITED;
  }

  /**
   * Returns the bits that a boxed number or bool has on the wire. Four bytes are not sign-extended.
   */
  public long toBits(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (value instanceof Double number) {
      return Double.doubleToRawLongBits(number);
    }
    long bits =
        value instanceof Float number
            ? Float.floatToRawIntBits(number)
            : ((Number) value).longValue();
    if (sign == Sign.ZIGZAG) {
      return Words.zigzag64(bits);
    }
    boolean has32Bits =
        wireType == WireType.FIXED32 || (javaType == int.class && sign == Sign.UNSIGNED);
    return has32Bits ? bits & 0xffffffffL : bits;
  }
}
