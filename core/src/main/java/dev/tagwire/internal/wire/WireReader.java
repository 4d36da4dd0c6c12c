package dev.tagwire.internal.wire;

import dev.tagwire.Problem.Kind;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads values from a byte array. It has no state, so a decode allocates nothing but its result.
 *
 * <p>A method that finds both a number and a position returns a <em>pair</em>: the number in the
 * high half of a long, and the position after the value in the low half. A method may look at bytes
 * past {@code limit}, but neither its result nor its error depends on them.
 */
public final class WireReader {
  public static final int MAX_VARINT_BYTES = 10;
  private static final int MAX_TAG_BYTES = 5;

  private WireReader() {}

  public static long pair(int number, int end) {
    return (long) number << 32 | (end & 0xffffffffL);
  }

  public static int high(long pair) {
    return (int) (pair >>> 32);
  }

  /** Whether the next byte is {@code tag}. */
  public static boolean isTag1(byte[] buf, int pos, int limit, int tag) {
    return pos < limit && buf[pos] == tag;
  }

  /** Whether the next two bytes are those of {@code tag}. */
  public static boolean isTag2(byte[] buf, int pos, int limit, int tag) {
    return limit - pos > 1 && buf[pos] == (byte) (tag | 0x80) && buf[pos + 1] == tag >>> 7;
  }

  /** Returns the pair of the tag at {@code pos}, which is below {@code limit}. */
  public static long tag(byte[] buf, int pos, int limit) {
    int first = buf[pos];
    if (first >= 0) {
      return pair(first, pos + 1);
    }
    if (limit - pos > 1 && buf[pos + 1] >= 0) {
      return pair((first & 0x7f) | buf[pos + 1] << 7, pos + 2);
    }
    return longTag(buf, pos, limit);
  }

  private static long longTag(byte[] buf, int pos, int limit) {
    int end = varintEnd(buf, pos, limit);
    long tag = varint(buf, pos, end);
    if (end - pos > MAX_TAG_BYTES || tag >>> 32 != 0) {
      throw damaged("a tag has more than five bytes or 32 bits", pos);
    }
    return pair((int) tag, end);
  }

  /** The byte at {@code pos}, or -1 at the limit. Unless negative, it is a whole varint. */
  public static int peek(byte[] buf, int pos, int limit) {
    return pos < limit ? buf[pos] : -1;
  }

  /** Returns the position after the varint at {@code pos}. */
  public static int varintEnd(byte[] buf, int pos, int limit) {
    long stops = ~Words.getLongBefore(buf, pos, buf.length) & Words.TOP_BITS;
    int length = 1 + (Long.numberOfTrailingZeros(stops) >>> 3);
    return stops != 0 && length <= limit - pos ? pos + length : longVarintEnd(buf, pos, limit);
  }

  private static int longVarintEnd(byte[] buf, int pos, int limit) {
    for (int i = 8; i < MAX_VARINT_BYTES; i++) {
      if (i >= limit - pos) {
        throw cutShort("a varint", pos);
      }
      if (buf[pos + i] >= 0) {
        return pos + i + 1;
      }
    }
    throw varintTooLong(pos);
  }

  /** Returns the varint that {@link #varintEnd} has found. */
  public static long varint(byte[] buf, int pos, int end) {
    return varint(Words.getLongBefore(buf, pos, buf.length), buf, pos, end - pos);
  }

  /** Returns a varint whose first eight bytes are in {@code word}. */
  static long varint(long word, byte[] buf, int pos, int length) {
    if (length <= 8) {
      return Words.gather(word & -1L >>> -(length << 3));
    }
    long tenth = length == 9 ? 0 : buf[pos + 9];
    return Words.gather(word) | (buf[pos + 8] & 0x7fL) << 56 | tenth << 63;
  }

  /** Returns the position after {@code width} bytes. */
  public static int fixedEnd(int pos, int limit, int width) {
    if (limit - pos < width) {
      throw cutShort("a fixed-width value", pos);
    }
    return pos + width;
  }

  public static int fixed32(byte[] buf, int pos) {
    return Words.getInt(buf, pos);
  }

  public static long fixed64(byte[] buf, int pos) {
    return Words.getLong(buf, pos);
  }

  public static float float32(byte[] buf, int pos) {
    return Float.intBitsToFloat(Words.getInt(buf, pos));
  }

  public static double float64(byte[] buf, int pos) {
    return Double.longBitsToDouble(Words.getLong(buf, pos));
  }

  /** The length at {@code pos} if it has one byte and its content is there; else negative. */
  public static int shortLength(byte[] buf, int pos, int limit) {
    int length = peek(buf, pos, limit);
    return length < limit - pos ? length : -1;
  }

  /** Reads a length, and returns the pair of the content's start and end. */
  public static long delimited(byte[] buf, int pos, int limit) {
    int start = varintEnd(buf, pos, limit);
    long length = varint(buf, pos, start);
    if (length < 0
        || length > limit - start
        || (start - pos == MAX_VARINT_BYTES && buf[start - 1] != 0)) {
      throw badLength(length, limit - start, pos);
    }
    return pair(start, start + (int) length);
  }

  public static String string(byte[] buf, int start, int end) {
    return Utf8Reader.read(buf, start, end);
  }

  public static byte[] bytes(byte[] buf, int start, int end) {
    return Arrays.copyOfRange(buf, start, end);
  }

  public static ByteBuffer byteBuffer(byte[] buf, int start, int end) {
    return ByteBuffer.wrap(bytes(buf, start, end));
  }

  private static Failure badLength(long length, int left, int pos) {
    return damaged(
        length < 0 || length > left
            ? "a length of "
                + Long.toUnsignedString(length)
                + " reaches past the "
                + left
                + " bytes that are left"
            : "a length overflows 64 bits",
        pos);
  }

  public static Failure varintTooLong(int pos) {
    return damaged("a varint has more than ten bytes", pos);
  }

  public static Failure cutShort(String what, int pos) {
    return Failure.of(Kind.TRUNCATED, what + " is cut short", "check that the message is whole")
        .at(pos);
  }

  static Failure damaged(String problem, int pos) {
    return Failure.malformed(
        problem,
        "check that the input is one message of this type, and that both sides or neither use the delimited methods",
        pos);
  }
}
