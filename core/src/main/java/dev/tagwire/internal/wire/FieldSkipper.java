package dev.tagwire.internal.wire;

import static dev.tagwire.internal.wire.WireReader.damaged;
import static dev.tagwire.internal.wire.WireReader.high;

/** Finds where a value ends without decoding it. */
public final class FieldSkipper {
  private FieldSkipper() {}

  /**
   * Returns the position after the value at {@code pos}.
   *
   * @param depth how many levels of groups may open here
   */
  public static int skip(byte[] buf, int tagStart, int pos, int limit, int tag, int depth) {
    if (WireType.number(tag) == 0) {
      throw damaged("a field has tag 0, which no message uses", tagStart);
    }
    return switch (WireType.of(tag)) {
      case WireType.VARINT -> WireReader.varintEnd(buf, pos, limit);
      case WireType.FIXED64 -> WireReader.fixedEnd(pos, limit, 8);
      case WireType.DELIMITED -> (int) WireReader.delimited(buf, pos, limit);
      case WireType.START_GROUP -> (int) group(buf, pos, limit, tag, depth);
      case WireType.FIXED32 -> WireReader.fixedEnd(pos, limit, 4);
      case WireType.END_GROUP ->
          throw damaged("group " + WireType.number(tag) + " ends without a start", tagStart);
      default -> throw damaged("wire type " + WireType.of(tag) + " does not exist", tagStart);
    };
  }

  /**
   * Returns the start and the end of a group's end tag, as a pair. The group's content starts at
   * {@code pos}.
   */
  public static long group(byte[] buf, int pos, int limit, int startTag, int depth) {
    Failure.checkDepth(depth - 1, pos);
    int endTag = startTag + 1;
    while (pos < limit) {
      long tag = WireReader.tag(buf, pos, limit);
      if (high(tag) == endTag) {
        return WireReader.pair(pos, (int) tag);
      }
      pos = skip(buf, pos, (int) tag, limit, high(tag), depth - 1);
    }
    throw unclosed(endTag, limit);
  }

  /** Throws unless some bytes are whole, well-formed fields. */
  public static void skipAll(byte[] buf, int start, int limit, int depth) {
    for (int pos = start; pos < limit; ) {
      long tag = WireReader.tag(buf, pos, limit);
      pos = skip(buf, pos, (int) tag, limit, high(tag), depth);
    }
  }

  /** Whether some bytes are one or more well-formed fields. */
  public static boolean isMessage(byte[] buf, int start, int limit, int depth) {
    try {
      skipAll(buf, start, limit, depth);
      return start < limit;
    } catch (Failure malformed) {
      return false;
    }
  }

  static Failure unclosed(int endTag, int pos) {
    return WireReader.cutShort("group " + WireType.number(endTag), pos);
  }

  /**
   * Counts the values of {@code tag} that follow each other, from the one at {@code pos}, so that
   * their container is allocated once. It stops at a fault, and leaves the error to the decoder.
   */
  public static int countRun(byte[] buf, int pos, int limit, int tag) {
    int tagSize = Words.varintSize(tag & 0xffffffffL);
    for (int count = 1; ; count++) {
      pos = lenientEnd(buf, pos, limit, WireType.of(tag));
      if (limit - pos <= tagSize) {
        return count;
      }
      int rest = tag;
      for (int i = 1; i < tagSize; i++, rest >>>= 7) {
        if (buf[pos++] != (byte) (rest | 0x80)) {
          return count;
        }
      }
      if (buf[pos++] != rest) {
        return count;
      }
    }
  }

  /** As {@link #countRun}, for the usual case: a tag of one byte, and values with a length. */
  public static int countDelimited(byte[] buf, int pos, int limit, int tag) {
    for (int count = 1; ; count++) {
      int length = WireReader.peek(buf, pos, limit);
      // A long, since a wrong length may reach past the largest array.
      long next = length >= 0 ? pos + 1L + length : longValueEnd(buf, pos, limit);
      if (next >= limit || buf[(int) next] != tag) {
        return count;
      }
      pos = (int) next + 1;
    }
  }

  private static long longValueEnd(byte[] buf, int pos, int limit) {
    int second = WireReader.peek(buf, pos + 1, limit);
    return second >= 0
        ? pos + 2L + ((buf[pos] & 0x7f) | second << 7)
        : lenientEnd(buf, pos, limit, WireType.DELIMITED);
  }

  /** The end of a value, or {@code limit} where it is malformed or a group. */
  private static int lenientEnd(byte[] buf, int pos, int limit, int wireType) {
    if (wireType == WireType.FIXED32 || wireType == WireType.FIXED64) {
      return pos + Math.min(limit - pos, wireType == WireType.FIXED32 ? 4 : 8);
    }
    long value = 0;
    for (int shift = 0; wireType != WireType.START_GROUP && pos < limit && shift < 70; shift += 7) {
      int next = buf[pos++];
      value |= (long) (next & 0x7f) << shift;
      if (next >= 0) {
        if (wireType == WireType.VARINT) {
          return pos;
        }
        return value >= 0 && value < limit - pos ? pos + (int) value : limit;
      }
    }
    return limit;
  }
}
