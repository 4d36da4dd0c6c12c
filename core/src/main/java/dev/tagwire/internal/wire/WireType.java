package dev.tagwire.internal.wire;

/** The wire types, and the tags that join one to a field's number. */
public final class WireType {
  public static final int VARINT = 0;
  public static final int FIXED64 = 1;
  public static final int DELIMITED = 2;
  public static final int START_GROUP = 3;
  public static final int END_GROUP = 4;
  public static final int FIXED32 = 5;

  private WireType() {}

  public static int tag(int number, int wireType) {
    return number << 3 | wireType;
  }

  public static int number(int tag) {
    return tag >>> 3;
  }

  public static int of(int tag) {
    return tag & 7;
  }

  /** The bytes of a fixed-width value, and 0 for any other wire type. */
  public static int fixedWidth(int wireType) {
    return wireType == FIXED64 ? 8 : wireType == FIXED32 ? 4 : 0;
  }

  static String describe(int wireType) {
    return switch (wireType) {
      case VARINT -> "a varint";
      case FIXED64 -> "eight fixed bytes";
      case DELIMITED -> "a length-delimited value";
      case FIXED32 -> "four fixed bytes";
      default -> "a group";
    };
  }
}
