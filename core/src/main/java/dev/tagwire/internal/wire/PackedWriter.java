package dev.tagwire.internal.wire;

/**
 * Writes an array as the content of a packed run.
 *
 * <p>Varints go four at a time. Most runs are short and mix their sizes at random, so the cost of a
 * run is that of the branches which the processor guesses wrong.
 */
public final class PackedWriter {
  /** The most values that one reservation covers. */
  public static final int BLOCK = 1024;

  /** The bits of a value whose varint has more than two bytes. */
  private static final long BEYOND_SHORT = -1L << 14;

  private PackedWriter() {}

  public static int int32(WireWriter out, int pos, int[] values) {
    return ints(out, pos, values, false, -1L);
  }

  public static int uint32(WireWriter out, int pos, int[] values) {
    return ints(out, pos, values, false, 0xffffffffL);
  }

  public static int sint32(WireWriter out, int pos, int[] values) {
    return ints(out, pos, values, true, 0xffffffffL);
  }

  public static int int64(WireWriter out, int pos, long[] values) {
    return longs(out, pos, values, false);
  }

  public static int sint64(WireWriter out, int pos, long[] values) {
    return longs(out, pos, values, true);
  }

  /** {@code mask} says how a negative value widens. */
  private static int ints(WireWriter out, int pos, int[] values, boolean zigzag, long mask) {
    int end = values.length;
    for (; end > BLOCK; end -= BLOCK) {
      pos = anySizes(out, reserve(out, pos, BLOCK), values, end - BLOCK, end, zigzag, mask);
    }
    pos = reserve(out, pos, end);
    byte[] buf = out.buf;
    // Most runs are a few small values. A loop without the other cases keeps all in registers.
    for (; end > 3; end = ShortLoops.down(end, 4)) {
      int a = bits(values[end - 4], zigzag);
      int b = bits(values[end - 3], zigzag);
      int c = bits(values[end - 2], zigzag);
      int d = bits(values[end - 1], zigzag);
      if ((a | b | c | d) >>> 7 == 0) {
        pos -= 4;
        Words.putInt(buf, pos, a | b << 8 | c << 16 | d << 24);
      } else if ((a | b | c | d) >>> 14 == 0) {
        pos = putFourShort(buf, pos, (a | b << 16) | (long) (c | d << 16) << 32);
      } else {
        return anySizes(out, pos, values, 0, end, zigzag, mask);
      }
    }
    pos = end > 2 ? put(out, pos, bits(values[2], zigzag) & mask) : pos;
    pos = end > 1 ? put(out, pos, bits(values[1], zigzag) & mask) : pos;
    return end > 0 ? put(out, pos, bits(values[0], zigzag) & mask) : pos;
  }

  private static int anySizes(
      WireWriter out, int pos, int[] values, int from, int to, boolean zigzag, long mask) {
    for (; to - from > 3; to = ShortLoops.down(to, 4)) {
      long a = bits(values[to - 4], zigzag) & mask;
      long b = bits(values[to - 3], zigzag) & mask;
      long c = bits(values[to - 2], zigzag) & mask;
      long d = bits(values[to - 1], zigzag) & mask;
      pos = putFour(out, pos, a, b, c, d);
    }
    for (; to > from; to = ShortLoops.down(to, 1)) {
      pos = put(out, pos, bits(values[to - 1], zigzag) & mask);
    }
    return pos;
  }

  private static int bits(int value, boolean zigzag) {
    return zigzag ? Words.zigzag32(value) : value;
  }

  private static int longs(WireWriter out, int pos, long[] values, boolean zigzag) {
    int end = values.length;
    for (; end > BLOCK; end -= BLOCK) {
      pos = anySizes(out, reserve(out, pos, BLOCK), values, end - BLOCK, end, zigzag);
    }
    pos = reserve(out, pos, end);
    return anySizes(out, pos, values, 0, end, zigzag);
  }

  private static int anySizes(
      WireWriter out, int pos, long[] values, int from, int to, boolean zigzag) {
    for (; to - from > 3; to = ShortLoops.down(to, 4)) {
      long a = bits(values[to - 4], zigzag);
      long b = bits(values[to - 3], zigzag);
      long c = bits(values[to - 2], zigzag);
      long d = bits(values[to - 1], zigzag);
      pos = putFour(out, pos, a, b, c, d);
    }
    for (; to > from; to = ShortLoops.down(to, 1)) {
      pos = put(out, pos, bits(values[to - 1], zigzag));
    }
    return pos;
  }

  private static long bits(long value, boolean zigzag) {
    return zigzag ? Words.zigzag64(value) : value;
  }

  private static int put(WireWriter out, int pos, long bits) {
    if (WireWriter.isByte(bits)) {
      return out.oneByte(pos, (int) bits);
    }
    return isShort(bits) ? putShort(out, pos, (int) bits) : out.anyVarint(pos, bits);
  }

  private static int putFour(WireWriter out, int pos, long a, long b, long c, long d) {
    if (WireWriter.isByte(a | b | c | d)) {
      return out.fixed32(pos, (int) (a | b << 8 | c << 16 | d << 24));
    }
    if (isShort(a | b | c | d)) {
      return putFourShort(out.buf, pos, a | b << 16 | c << 32 | d << 48);
    }
    return out.anyVarint(out.anyVarint(out.anyVarint(out.anyVarint(pos, d), c), b), a);
  }

  /** Takes four values of up to 14 bits, in a quarter of a word each. */
  private static int putFourShort(byte[] buf, int pos, long quarters) {
    long spread = quarters + (quarters & 0x3f803f803f803f80L);
    long twoBytes = (spread + 0x7f007f007f007f00L) & 0x8000800080008000L;
    long varints = spread | twoBytes >>> 8;

    // In each half, the second varint moves up to the first, if that has one byte.
    long firstIsLong = twoBytes >>> 15 & 0x0000000100000001L;
    long second = varints & 0xffff0000ffff0000L;
    long moving = second & ~((firstIsLong << 32) - firstIsLong);
    long halves = (varints ^ moving) | moving >>> 8;

    int firstHalfBits = 16 + 8 * Integer.bitCount((int) twoBytes);
    long joined = (halves & 0xffffffffL) | halves >>> 32 << firstHalfBits;
    int size = 4 + Long.bitCount(twoBytes);
    Words.putLong(buf, pos - 8, joined << -(size << 3));
    return pos - size;
  }

  /** Makes room for up to {@link #BLOCK} values of any type. */
  public static int reserve(WireWriter out, int pos, int count) {
    return out.reserve(pos, count * WireReader.MAX_VARINT_BYTES);
  }

  /** Whether the varint has one or two bytes. */
  public static boolean isShort(long bits) {
    return (bits & BEYOND_SHORT) == 0;
  }

  /** Writes a varint of one or two bytes, without a branch between them. */
  public static int putShort(WireWriter out, int pos, int bits) {
    int oneByte = (bits - 0x80) >> 31;
    Words.putShort(out.buf, pos - 2, (bits + (bits & 0x3f80)) << (oneByte & 8) | 0x80);
    return pos - 2 - oneByte;
  }

  public static int fixed32(WireWriter out, int pos, int[] values) {
    int start = out.claim(pos, 4L * values.length);
    byte[] buf = out.buf;
    for (int i = 0; i < values.length; i++) {
      Words.putInt(buf, start + 4 * i, values[i]);
    }
    return start;
  }

  public static int fixed64(WireWriter out, int pos, long[] values) {
    int start = out.claim(pos, 8L * values.length);
    byte[] buf = out.buf;
    for (int i = 0; i < values.length; i++) {
      Words.putLong(buf, start + 8 * i, values[i]);
    }
    return start;
  }

  public static int float32(WireWriter out, int pos, float[] values) {
    int start = out.claim(pos, 4L * values.length);
    byte[] buf = out.buf;
    for (int i = 0; i < values.length; i++) {
      Words.putInt(buf, start + 4 * i, Float.floatToRawIntBits(values[i]));
    }
    return start;
  }

  public static int float64(WireWriter out, int pos, double[] values) {
    int start = out.claim(pos, 8L * values.length);
    byte[] buf = out.buf;
    for (int i = 0; i < values.length; i++) {
      Words.putLong(buf, start + 8 * i, Double.doubleToRawLongBits(values[i]));
    }
    return start;
  }
}
