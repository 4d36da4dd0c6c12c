package dev.tagwire.schema.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Problem;
import dev.tagwire.internal.wire.CEscapes;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.dynamic.Failures;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Splits the text format into tokens. It is always at the start of a token, or at the end. */
final class TextLexer {

  private final String text;
  private int pos;

  TextLexer(String text) {
    this.text = text;
    skipSpace();
  }

  int position() {
    return pos;
  }

  /** Returns the next character, or -1 at the end. */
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

  RuntimeException expected(String what) {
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
    String advice =
        switch (start < text.length() ? text.charAt(start) : ' ') {
          case '/' -> "start a comment with #";
          case '"', '\'' -> "quote only strings and bytes";
          case '{' -> "correct the text, or parse it as JSON if it is JSON";
          default -> "correct the text";
        };
    Problem.Kind kind = start < text.length() ? Problem.Kind.MALFORMED : Problem.Kind.TRUNCATED;
    return Failures.at(
        Failures.of(kind, "expected " + what + ", but found " + found, advice), start);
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

  /** Reads a name, or all characters that could be part of a number. */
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

  /** Reads a string. Adjacent quoted pieces are concatenated. */
  byte[] string() {
    if (!atString()) {
      throw expected("a string in quotes");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (atString()) {
      int start = pos;
      for (char quote = text.charAt(pos++); !accept(quote); ) {
        if (peek() <= 0 || peek() == '\n') {
          throw Failures.malformed(
              "the string is not closed on its line",
              "add the closing quote, and write a line break as \\n",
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
    if (peek() == 'u' || peek() == 'U') {
      int digits = text.charAt(pos++) == 'u' ? 4 : 8;
      append(bytes, codePoint(digits, at), at);
      return;
    }
    int end = CEscapes.unescape(text, at, bytes);
    if (end < 0) {
      throw badEscape(at);
    }
    pos = end;
  }

  private int codePoint(int digits, int at) {
    long value = 0;
    for (int i = 0; i < digits; i++, pos++) {
      if (!HexFormat.isHexDigit(peek())) {
        throw badEscape(at);
      }
      value = value * 16 + HexFormat.fromHexDigit(peek());
    }
    if (value > Character.MAX_CODE_POINT) {
      throw badEscape(at);
    }
    return (int) value;
  }

  private static RuntimeException badEscape(int at) {
    return Failures.malformed(
        "the escape sequence is not valid",
        "write it like \\n, \\303, \\xc3 or \\u00e9, and a backslash as \\\\",
        at);
  }

  private static void append(ByteArrayOutputStream bytes, int codePoint, int at) {
    if (codePoint < 0x80) {
      bytes.write(codePoint);
    } else if (Character.getType(codePoint) == Character.SURROGATE) {
      throw Failures.malformed(
          "a surrogate is only half of a character",
          "write the whole code point, as in \\U0001F600",
          at);
    } else {
      bytes.writeBytes(Character.toString(codePoint).getBytes(UTF_8));
    }
  }
}
