package dev.tagwire.schema.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import java.io.ByteArrayOutputStream;

/** The tokens of the text format. It always stands at the start of one, or at the end. */
final class TextLexer {
  private static final String ESCAPES = "abfnrtv?\\'\"";
  private static final String ESCAPED = "\007\b\f\n\r\t\013?\\'\"";

  private final String text;
  private int pos;

  TextLexer(String text) {
    this.text = text;
    skipSpace();
  }

  int position() {
    return pos;
  }

  /** Negative at the end. */
  int peek() {
    return pos < text.length() ? text.charAt(pos) : -1;
  }

  private void skipSpace() {
    for (boolean inComment = false; pos < text.length(); pos++) {
      char c = text.charAt(pos);
      inComment = c == '#' || (inComment && c != '\n' && c != '\r');
      if (!inComment && c != ' ' && (c < '\t' || c > '\r')) {
        return;
      }
    }
  }

  boolean accept(char symbol) {
    if (peek() != symbol) {
      return false;
    }
    pos++;
    skipSpace();
    return true;
  }

  void expect(char symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  Failure expected(String what) {
    int start = pos;
    String found = "the end of the text";
    if (start < text.length()) {
      int c = text.codePointAt(start);
      String token = isWordPart(c) ? word() : Character.toString(c);
      found =
          c == '"' || c == '\''
              ? "a quote"
              : c > ' ' && c < 0x7f ? "'" + SafeText.shorten(token) + "'" : "U+%04X".formatted(c);
    }
    String cure =
        switch (start < text.length() ? text.charAt(start) : ' ') {
          case '/' -> "start a comment with #";
          case '"', '\'' -> "quote only strings and bytes";
          case '{' -> "correct the text, or read it as JSON if it is that";
          default -> "correct the text";
        };
    return Failure.malformed("expected " + what + ", but found " + found, cure, start);
  }

  private static boolean isWordPart(int c) {
    return c == '_' || (c < 0x80 && Character.isLetterOrDigit(c));
  }

  boolean atName() {
    return isWordPart(peek()) && !atNumber();
  }

  boolean atNumber() {
    return peek() == '.' || (peek() >= '0' && peek() <= '9');
  }

  boolean atString() {
    return peek() == '"' || peek() == '\'';
  }

  /** A name, or all that could be part of a number. */
  String word() {
    int start = pos;
    boolean number = atNumber();
    boolean hex = text.regionMatches(true, start, "0x", 0, 2);
    while (isWordPart(peek()) || (number && (peek() == '.' || (!hex && isExponentSign())))) {
      pos++;
    }
    String word = text.substring(start, pos);
    skipSpace();
    return word;
  }

  private boolean isExponentSign() {
    return (peek() == '-' || peek() == '+') && Character.toLowerCase(text.charAt(pos - 1)) == 'e';
  }

  /** An extension's name or a type's URL, with its brackets and without space or comments. */
  String bracketed() {
    StringBuilder name = new StringBuilder("[");
    for (expect('['); !accept(']'); accept(name.charAt(name.length() - 1))) {
      if (!isWordPart(peek()) && "./-~!$&()*+,;=%".indexOf(peek()) < 0) {
        throw expected("']'");
      }
      name.append((char) peek());
    }
    return name.append(']').toString();
  }

  /** Quoted pieces that follow each other are one string. */
  byte[] string() {
    if (!atString()) {
      throw expected("a string in quotes");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (atString()) {
      int start = pos;
      for (char quote = text.charAt(pos++); !accept(quote); ) {
        if (peek() <= 0 || peek() == '\n') {
          throw Failure.malformed(
              "the string is not closed on its line",
              "add the quote, and write a line break as \\n",
              start);
        }
        int at = pos;
        int c = text.codePointAt(pos);
        pos += Character.charCount(c);
        if (c == '\\') {
          escape(bytes, at);
        } else {
          append(bytes, c, at);
        }
      }
    }
    return bytes.toByteArray();
  }

  private void escape(ByteArrayOutputStream bytes, int at) {
    int letter = peek();
    if (letter >= '0' && letter <= '7') {
      bytes.write((int) digits(8, 1, 3, 0xff, at));
      return;
    }
    pos++;
    if (letter == 'x' || letter == 'X') {
      bytes.write((int) digits(16, 1, 2, 0xff, at));
    } else if (letter == 'u' || letter == 'U') {
      int count = letter == 'u' ? 4 : 8;
      append(bytes, (int) digits(16, count, count, Character.MAX_CODE_POINT, at), at);
    } else if (ESCAPES.indexOf(letter) >= 0) {
      bytes.write(ESCAPED.charAt(ESCAPES.indexOf(letter)));
    } else {
      throw badEscape(at);
    }
  }

  private long digits(int radix, int fewest, int most, int highest, int at) {
    int start = pos;
    long value = 0;
    for (; pos - start < most && peek() < 0x80 && Character.digit(peek(), radix) >= 0; pos++) {
      value = value * radix + Character.digit(peek(), radix);
    }
    if (pos - start < fewest || value > highest) {
      throw badEscape(at);
    }
    return value;
  }

  private static Failure badEscape(int at) {
    return Failure.malformed(
        "the escape is not valid",
        "write it like \\n, \\303, \\xc3 or \\u00e9, and a backslash as \\\\",
        at);
  }

  private static void append(ByteArrayOutputStream bytes, int codePoint, int at) {
    if (codePoint < 0x80) {
      bytes.write(codePoint);
    } else if (Character.getType(codePoint) == Character.SURROGATE) {
      throw Failure.malformed(
          "a surrogate is no character", "write the whole one, as in \\U0001F600", at);
    } else {
      bytes.writeBytes(Character.toString(codePoint).getBytes(UTF_8));
    }
  }
}
