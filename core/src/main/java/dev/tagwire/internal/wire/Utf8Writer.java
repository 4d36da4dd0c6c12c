package dev.tagwire.internal.wire;

/** Writes strict UTF-8, backwards. */
public final class Utf8Writer {
  /**
   * The UTF-8 of each char of up to two bytes, at the top of the low half; its size is in the high
   * half. Text changes between the two sizes too often for a branch.
   */
  private static final int[] SHORT_CHARS = new int[0x800];

  static {
    for (int c = 0; c < SHORT_CHARS.length; c++) {
      SHORT_CHARS[c] = c < 0x80 ? 1 << 16 | c << 8 : 2 << 16 | (c & 0x3f) << 8 | c >>> 6 | 0x80c0;
    }
  }

  private Utf8Writer() {}

  /** Writes the bytes of {@code text} in front of {@code pos}. */
  static int write(WireWriter out, int pos, String text) {
    pos = out.reserve(pos, text.length());
    return copyAscii(text, out.buf, pos) ? pos - text.length() : writeNonAscii(out, pos, text);
  }

  /**
   * Copies {@code text} into the room before {@code end}, and returns whether that is its UTF-8.
   */
  @SuppressWarnings("deprecation") // It copies each char's low byte, which is right for ASCII.
  static boolean copyAscii(String text, byte[] buf, int end) {
    if (!isLatin1(text)) {
      return false;
    }
    int length = text.length();
    text.getBytes(0, length, buf, end - length);
    return Words.isAscii(buf, end - length, end);
  }

  /** Free for a compact string: the JIT sees that no byte is above 0xff, and drops the loop. */
  private static boolean isLatin1(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xff) {
        return false;
      }
    }
    return true;
  }

  private static int writeNonAscii(WireWriter out, int pos, String text) {
    char[] chars = out.chars();
    for (int end = text.length(); end > 0; ) {
      int start = Math.max(0, end - chars.length);
      if (start > 0 && Character.isLowSurrogate(text.charAt(start))) {
        start++;
      }
      text.getChars(start, end, chars, 0);
      pos = out.reserve(pos, 3 * (end - start) + 1);
      pos = encode(chars, end - start, out.buf, pos, start);
      end = start;
    }
    return pos;
  }

  private static int encode(char[] chars, int count, byte[] buf, int pos, int offset) {
    for (int i = count - 1; i >= 0; i--) {
      int c = chars[i];
      if (c >= SHORT_CHARS.length) {
        return encodeAny(chars, i + 1, buf, pos, offset);
      }
      int entry = SHORT_CHARS[c];
      Words.putShort(buf, pos - 2, entry);
      pos -= entry >>> 16;
    }
    return pos;
  }

  private static int encodeAny(char[] chars, int count, byte[] buf, int pos, int offset) {
    for (int i = count - 1; i >= 0; i--) {
      int c = chars[i];
      if (c < 0x80) {
        buf[--pos] = (byte) c;
      } else if (c < 0x800) {
        pos -= 2;
        Words.putShort(buf, pos, SHORT_CHARS[c]);
      } else if (!isSurrogate(c)) {
        Words.putInt(buf, pos - 4, spread(c) | 0x8080e000);
        pos -= 3;
      } else if (i > 0 && Character.isSurrogatePair(chars[i - 1], (char) c)) {
        // The first half has its own turn, since a loop with a fixed step is quicker.
        pos -= 4;
        Words.putInt(buf, pos, spread(Character.toCodePoint(chars[i - 1], (char) c)) | 0x808080f0);
      } else if (i + 1 == count || !Character.isSurrogatePair((char) c, chars[i + 1])) {
        throw loneSurrogate(offset + i);
      }
    }
    return pos;
  }

  /** Six bits to each byte, the highest first. */
  private static int spread(int c) {
    return (c & 0x3f) << 24 | (c & 0xfc0) << 10 | (c & 0x3f000) >>> 4 | c >>> 18;
  }

  private static boolean isSurrogate(int c) {
    return (c & 0xf800) == 0xd800;
  }

  private static Failure loneSurrogate(int index) {
    return Failure.value(
        "the string has a lone surrogate at index "
            + index
            + ", which UTF-8 cannot hold; cut strings between whole characters");
  }
}
