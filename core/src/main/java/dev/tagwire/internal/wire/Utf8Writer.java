package dev.tagwire.internal.wire;

/** Writes strict UTF-8, backwards. */
public final class Utf8Writer {
  /** From this length on, the JDK's vectorised routines repay the cost of calling them. */
  static final int SHORT_TEXT = 24;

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

  /** Runs the JDK's encoder once, also into a surrogate, since that initializes its classes. */
  public static void link() {
    WireWriter out = new WireWriter(0, null);
    write(out, out.begin(Integer.MAX_VALUE), "a\uD83D\uDE00aaaa");
  }

  /**
   * Copies a short text to {@code start}, and returns whether it is ASCII. It goes four characters
   * at a time, and its last step overlaps the one before. A loop over single characters would spend
   * most of its time getting in and out of the JIT's unrolled body.
   */
  static boolean copyShortAscii(String text, int length, byte[] buf, int start) {
    if (length < 4) {
      return length == 0 || copyUpToThree(text, length, buf, start);
    }
    int last = length - 4;
    for (int i = 0; ; i = Math.min(i + 4, last)) {
      int evens = text.charAt(i) | text.charAt(i + 2) << 16;
      int odds = text.charAt(i + 1) | text.charAt(i + 3) << 16;
      if (((evens | odds) & 0xff80ff80) != 0) {
        return false;
      }
      Words.putInt(buf, start + i, evens | odds << 8);
      if (i == last) {
        return true;
      }
    }
  }

  private static boolean copyUpToThree(String text, int length, byte[] buf, int start) {
    char first = text.charAt(0);
    char middle = text.charAt(length >> 1);
    char last = text.charAt(length - 1);
    buf[start] = (byte) first;
    buf[start + (length >> 1)] = (byte) middle;
    buf[start + length - 1] = (byte) last;
    return (first | middle | last) < 0x80;
  }

  /** Writes a short text in front of {@code pos}. It returns -1 if it meets a surrogate. */
  static int encodeShort(String text, byte[] buf, int pos) {
    for (int left = text.length(); left > 0; left = ShortLoops.down(left, 1)) {
      int c = text.charAt(left - 1);
      if (c < SHORT_CHARS.length) {
        int entry = SHORT_CHARS[c];
        Words.putShort(buf, pos - 2, entry);
        pos -= entry >>> 16;
      } else if (isSurrogate(c)) {
        return -1;
      } else {
        Words.putInt(buf, pos - 4, spread(c) | 0x8080e000);
        pos -= 3;
      }
    }
    return pos;
  }

  /** Writes the bytes of any text in front of {@code pos}, a piece at a time. */
  static int write(WireWriter out, int pos, String text) {
    TextScratch scratch = out.text();
    for (int end = text.length(); end > 0; ) {
      int start = Math.max(0, end - TextScratch.CAPACITY);
      if (start > 0 && Character.isLowSurrogate(text.charAt(start))) {
        start++;
      }
      int count = end - start;
      text.getChars(start, end, scratch.chars, TextScratch.FIRST);
      pos = out.reserve(pos, count + TextScratch.FIRST);
      if (scratch.copyAscii(count, out.buf, pos)) {
        pos -= count;
      } else if (out.references != null && end == text.length()) {
        return out.references.write(out, pos, text);
      } else {
        pos = out.reserve(pos, 3 * count + 1);
        pos =
            encode(
                scratch.chars, TextScratch.FIRST + count, out.buf, pos, start - TextScratch.FIRST);
      }
      end = start;
    }
    return pos;
  }

  /** {@code offset} turns an index of {@code chars} into one of the text, for an error. */
  private static int encode(char[] chars, int end, byte[] buf, int pos, int offset) {
    for (int i = end - 1; i >= TextScratch.FIRST; i--) {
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

  private static int encodeAny(char[] chars, int end, byte[] buf, int pos, int offset) {
    for (int i = end - 1; i >= TextScratch.FIRST; i--) {
      int c = chars[i];
      if (c < 0x80) {
        buf[--pos] = (byte) c;
      } else if (c < 0x800) {
        pos -= 2;
        Words.putShort(buf, pos, SHORT_CHARS[c]);
      } else if (!isSurrogate(c)) {
        Words.putInt(buf, pos - 4, spread(c) | 0x8080e000);
        pos -= 3;
      } else if (Character.isSurrogatePair(chars[i - 1], (char) c)) {
        // The high surrogate gets its own iteration, because a loop with a fixed step is faster.
        pos -= 4;
        Words.putInt(buf, pos, spread(Character.toCodePoint(chars[i - 1], (char) c)) | 0x808080f0);
      } else if (i + 1 == end || !Character.isSurrogatePair((char) c, chars[i + 1])) {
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
        "the string has a lone surrogate at index " + index + ", which UTF-8 cannot hold",
        "do not cut a string in the middle of a surrogate pair");
  }
}
