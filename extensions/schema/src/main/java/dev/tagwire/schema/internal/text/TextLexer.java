package dev.tagwire.schema.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Problem;
import dev.tagwire.internal.wire.CEscapes;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.InputText;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Splits the text format into tokens. It is always at the start of a token, or at the end. */
final class TextLexer {

  /** A backslash and three octal digits. */
  private static final int LONGEST_BYTE_ESCAPE = 4;

  private final InputText text;
  private int pos;

  TextLexer(InputText text) {
    this.text = text;
    skipSpace();
  }

  int position() {
    return pos;
  }

  /** Returns the next character, or -1 at the end. */
  int peek() {
    return text.charAt(pos);
  }

  private int peekCodePoint() {
    int c = peek();
    int next = c >= 0 && Character.isHighSurrogate((char) c) ? text.charAt(pos + 1) : 0;
    return Character.isLowSurrogate((char) next) ? Character.toCodePoint((char) c, (char) next) : c;
  }

  private void skipSpace() {
    for (boolean inComment = false; peek() >= 0; pos++) {
      int c = peek();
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
    int c = peekCodePoint();
    if (c >= 0) {
      String token = isWordPart(c) ? word() : Character.toString(c);
      found =
          c == '"' || c == '\''
              ? "a quote"
              : c > ' ' && c < 0x7f ? "'" + SafeText.shorten(token) + "'" : "U+%04X".formatted(c);
    }
    String advice =
        switch (c) {
          case '/' -> "start a comment with #";
          case '"', '\'' -> "quote only strings and bytes";
          case '{' -> "correct the text, or parse it as JSON if it is JSON";
          default -> "correct the text";
        };
    Problem.Kind kind = c >= 0 ? Problem.Kind.MALFORMED : Problem.Kind.TRUNCATED;
    RuntimeException failure =
        Failures.at(Failures.of(kind, "expected " + what + ", but found " + found, advice), start);
    return c < 0 ? failure : Failures.quotingAnyField(failure, "expected " + what);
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
    boolean hex = peek() == '0' && Character.toLowerCase(text.charAt(start + 1)) == 'x';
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
      for (char quote = (char) text.charAt(pos++); !accept(quote); ) {
        if (peek() <= 0 || peek() == '\n') {
          throw Failures.malformed(
              "the string is not closed on its line",
              "add the closing quote, and write a line break as \\n",
              start);
        }
        int at = pos;
        int c = peekCodePoint();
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
    int known = at + 1;
    while (known < at + LONGEST_BYTE_ESCAPE && text.charAt(known) >= 0) {
      known++;
    }
    int end = CEscapes.unescape(text.substring(at, known), 0, bytes);
    if (end < 0) {
      throw badEscape(at);
    }
    pos = at + end;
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
