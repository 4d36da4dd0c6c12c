package dev.tagwire.internal.wire;

/** Converts between each type of number and the bits of its varint. */
public final class VarintBits {
  private VarintBits() {}

  public static long int32(int value) {
    return value;
  }

  public static long uint32(int value) {
    return value & 0xffffffffL;
  }

  public static long sint32(int value) {
    return uint32(Words.zigzag32(value));
  }

  public static long int64(long value) {
    return value;
  }

  public static long sint64(long value) {
    return Words.zigzag64(value);
  }

  public static int toInt32(long bits) {
    return (int) bits;
  }

  public static int toSint32(long bits) {
    return Words.unzigzag32((int) bits);
  }

  public static long toInt64(long bits) {
    return bits;
  }

  public static long toSint64(long bits) {
    return Words.unzigzag64(bits);
  }

  public static boolean toBool(long bits) {
    return bits != 0;
  }
}
