package dev.tagwire.internal.wire;

import java.nio.charset.StandardCharsets;

/** Reads strict UTF-8. */
final class Utf8Reader {
  /**
   * The highest continuation byte. As signed values, continuation bytes are lower than all others.
   */
  private static final byte LAST_TAIL = (byte) 0xbf;

  private static final int SHORT_BYTES = 32;

  private Utf8Reader() {}

  @SuppressWarnings("deprecation") // It takes each byte as a char, which is right for ASCII.
  static String read(byte[] buf, int start, int end) {
    return isShortAscii(buf, start, end)
        ? new String(buf, 0, start, end - start)
        : readOther(buf, start, end);
  }

  /**
   * Four words cover any short text, as they may overlap, so that no branch depends on a length.
   */
  private static boolean isShortAscii(byte[] buf, int start, int end) {
    int last = end - 8;
    int length = end - start;
    if (length > SHORT_BYTES || last < 0 || length == 0) {
      return false;
    }
    long bits = Words.getLong(buf, last) | Words.getLong(buf, Math.min(start, last));
    if (length > 16) {
      bits |= Words.getLong(buf, start + 8) | Words.getLong(buf, last - 8);
    }
    // A text of less than a word starts inside it.
    return (bits & Words.TOP_BITS) >>> (Math.max(0, start - last) << 3) == 0;
  }

  private static String readOther(byte[] buf, int start, int end) {
    if (start == end) {
      return "";
    }
    if (looksLikeAscii(buf, start, end)) {
      // The JDK checks ASCII with vector instructions, and puts U+FFFD in place of bad bytes.
      String text = new String(buf, start, end - start, StandardCharsets.UTF_8);
      if (text.indexOf('\uFFFD') < 0) {
        return text;
      }
    }
    if (buf[start] == TextReferences.MARK) {
      return TextReferences.resolve(buf, start, end);
    }
    WireWriter lender = WriterPool.acquire();
    try {
      boolean fits = end - start <= TextScratch.CAPACITY;
      return decode(
          buf, start, end, fits ? lender.text().chars : new char[TextScratch.FIRST + end - start]);
    } finally {
      WriterPool.release(lender);
    }
  }

  /**
   * Guesses from both ends whether the text is ASCII. For other text, the JDK's decoder is slower
   * than the one here.
   */
  private static boolean looksLikeAscii(byte[] buf, int start, int end) {
    long last = Words.getLongBefore(buf, Math.max(start, end - 8), end);
    return ((Words.getLongBefore(buf, start, end) | last) & Words.TOP_BITS) == 0;
  }

  /**
   * This method's bytecode is over 325 bytes on purpose. If the JIT inlines the loop, it is a third
   * slower.
   */
  private static String decode(byte[] buf, int pos, int end, char[] chars) {
    int next = TextScratch.FIRST;
    while (pos < end) {
      int lead = buf[pos];
      if (lead >= 0 && end - pos >= 8) {
        int ascii = widenAscii(Words.getLong(buf, pos), chars, next);
        next += ascii;
        pos += ascii;
      } else if (lead >= 0) {
        chars[next++] = (char) lead;
        pos++;
      } else if (lead < (byte) 0xe0) {
        if (lead < (byte) 0xc2 || pos + 1 >= end || buf[pos + 1] > LAST_TAIL) {
          throw malformed(pos);
        }
        chars[next++] = (char) ((lead & 0x1f) << 6 | (buf[pos + 1] & 0x3f));
        pos += 2;
      } else if (lead < (byte) 0xf0) {
        if (end - pos < 3 || buf[pos + 1] > LAST_TAIL || buf[pos + 2] > LAST_TAIL) {
          throw malformed(pos);
        }
        int c = (lead & 0x0f) << 12 | (buf[pos + 1] & 0x3f) << 6 | (buf[pos + 2] & 0x3f);
        if (c < 0x800 || (c & 0xf800) == Character.MIN_SURROGATE) {
          throw malformed(pos);
        }
        chars[next++] = (char) c;
        pos += 3;
      } else {
        int word = end - pos > 3 ? Words.getInt(buf, pos) : 0;
        int codePoint =
            (word & 0x07) << 18
                | (word & 0x3f00) << 4
                | (word & 0x3f0000) >>> 10
                | (word >>> 24 & 0x3f);
        if ((word & 0xc0c0c0f8) != 0x808080f0
            || codePoint < Character.MIN_SUPPLEMENTARY_CODE_POINT
            || codePoint > Character.MAX_CODE_POINT) {
          throw malformed(pos);
        }
        chars[next++] = Character.highSurrogate(codePoint);
        chars[next++] = Character.lowSurrogate(codePoint);
        pos += 4;
      }
    }
    return new String(chars, TextScratch.FIRST, next - TextScratch.FIRST);
  }

  /** Stores all eight bytes as characters, and returns how many of the first are ASCII. */
  private static int widenAscii(long word, char[] chars, int start) {
    chars[start] = (char) (word & 0xff);
    chars[start + 1] = (char) (word >>> 8 & 0xff);
    chars[start + 2] = (char) (word >>> 16 & 0xff);
    chars[start + 3] = (char) (word >>> 24 & 0xff);
    chars[start + 4] = (char) (word >>> 32 & 0xff);
    chars[start + 5] = (char) (word >>> 40 & 0xff);
    chars[start + 6] = (char) (word >>> 48 & 0xff);
    chars[start + 7] = (char) (word >>> 56);
    return Long.numberOfTrailingZeros(word & Words.TOP_BITS) >>> 3;
  }

  static Failure malformed(int pos) {
    return Failure.malformed(
        "the string is not valid UTF-8", "if it is binary data, declare the field as byte[]", pos);
  }
}
