package dev.tagwire.internal.wire;

/** Checks and counts the varints of a packed run, so that decoding them needs no checks. */
public final class VarintRuns {
  private VarintRuns() {}

  /**
   * Returns the number of varints, after checking that each is complete and at most ten bytes long.
   */
  public static int count(byte[] buf, int start, int end) {
    int length = end - start;
    if (length > 0 && length <= 8 && end >= 8) {
      long stops = (~Words.getLong(buf, end - 8) & Words.TOP_BITS) >>> -(length << 3);
      if (buf[end - 1] >= 0) {
        return Long.bitCount(stops);
      }
    }
    return countAny(buf, start, end);
  }

  private static int countAny(byte[] buf, int start, int end) {
    if (start == end) {
      return 0;
    }
    if (buf[end - 1] < 0) {
      checkLengths(buf, start, end);
      throw WireReader.cutShort("a packed run's last varint", end - 1);
    }
    int last = end - 1 - ((end - 1 - start) & 7);
    long tops = Words.getLongBefore(buf, last, end) & Words.TOP_BITS;
    int continued = Long.bitCount(tops);
    long fourInARow = fourInARow(tops);
    for (int pos = start; pos < last; pos = ShortLoops.up(pos, 8)) {
      tops = Words.getLong(buf, pos) & Words.TOP_BITS;
      continued += Long.bitCount(tops);
      fourInARow |= fourInARow(tops);
    }
    // Of ten continuation bytes in a row, at least five are in the same word.
    if (fourInARow != 0 && continued >= WireReader.MAX_VARINT_BYTES) {
      checkLengths(buf, start, end);
    }
    return end - start - continued;
  }

  /** From about two bytes a value on, a word at a time is quicker than a byte at a time. */
  static boolean areLong(int start, int end, int count) {
    return end - start > 2L * count + 16;
  }

  private static long fourInARow(long tops) {
    long twoInARow = tops & tops >>> 8;
    return twoInARow & twoInARow >>> 16;
  }

  private static void checkLengths(byte[] buf, int start, int end) {
    int openBits = 0;
    for (int pos = start; pos < end; pos += 8) {
      long stops = ~Words.getLongBefore(buf, pos, end) & Words.TOP_BITS;
      if (openBits + Long.numberOfTrailingZeros(stops) >= 8 * WireReader.MAX_VARINT_BYTES) {
        throw WireReader.varintTooLong(pos - openBits / 8);
      }
      openBits = (stops == 0 ? openBits : 0) + Long.numberOfLeadingZeros(stops);
    }
  }
}
