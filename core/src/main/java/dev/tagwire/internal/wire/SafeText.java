package dev.tagwire.internal.wire;

/** Quotes untrusted text in an error message. */
public final class SafeText {
  private static final int QUOTED_CHARS = 60;

  /** What stands in place of a secret. Google's libraries print the same. */
  public static final String REDACTED = "[REDACTED]";

  private SafeText() {}

  /** Makes untrusted text fit for a log line. */
  public static String shorten(String text) {
    return shorten(text, QUOTED_CHARS);
  }

  /**
   * Avoids regular expressions, because their classes may fail to initialize on a nearly full
   * stack.
   */
  static String shorten(String text, int chars) {
    String head = text.length() > chars ? text.substring(0, chars) + "..." : text;
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < head.length(); ) {
      int c = head.codePointAt(i);
      boolean breaksLine = Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
      boolean loneSurrogate = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
      safe.appendCodePoint(breaksLine || loneSurrogate ? '?' : c);
      i += Character.charCount(c);
    }
    return safe.toString();
  }
}
