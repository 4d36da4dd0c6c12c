package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;

/** C's escapes for bytes, as they stand in a {@code .proto} file and in the text format. */
public final class CEscapes {
  private static final String LETTERS = "abfnrtv\\'\"?";
  private static final String MEANINGS = "\007\b\f\n\r\t\013\\'\"?";

  private CEscapes() {}

  /**
   * Writes the byte of the escape whose backslash is at {@code backslash}. Returns the index after
   * the escape, or -1 if the escape is not valid.
   */
  public static int unescape(String text, int backslash, ByteArrayOutputStream out) {
    int pos = backslash + 1;
    char letter = pos < text.length() ? text.charAt(pos) : ' ';
    int named = LETTERS.indexOf(letter);
    if (named >= 0) {
      out.write(MEANINGS.charAt(named));
      return pos + 1;
    }
    return letter == 'x' || letter == 'X'
        ? number(text, pos + 1, 16, 2, out)
        : number(text, pos, 8, 3, out);
  }

  private static int number(
      String text, int start, int radix, int maxDigits, ByteArrayOutputStream out) {
    int limit = Math.min(text.length(), start + maxDigits);
    int end = start;
    while (end < limit
        && text.charAt(end) < 0x80
        && Character.digit(text.charAt(end), radix) >= 0) {
      end++;
    }
    int value =
        end == start ? -1 : Integer.parseInt(text.subSequence(start, end).toString(), radix);
    if (value < 0 || value > 0xff) {
      return -1;
    }
    out.write(value);
    return end;
  }

  /** Returns bytes with escapes, as they stand between quotes. */
  public static String escape(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (byte b : bytes) {
      int special = "\n\r\t\"'\\".indexOf(b);
      if (special >= 0) {
        text.append('\\').append("nrt\"'\\".charAt(special));
      } else if (b >= ' ' && b < 0x7f) {
        text.append((char) b);
      } else {
        text.append('\\').append(Integer.toOctalString(0x200 | (b & 0xff)), 1, 4);
      }
    }
    return text.toString();
  }
}
