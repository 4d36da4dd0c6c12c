package dev.tagwire.schema.internal.text;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.WireDraft;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the scalars and enum constants of the text format. */
record TextScalars(TextLexer in, Limits limits) {
  private static final Pattern INTEGER =
      Pattern.compile("0[xX](\\p{XDigit}++)|0([0-7]*+)|([1-9]\\d*+)");
  private static final Pattern REAL =
      Pattern.compile("(?:(?:0|[1-9]\\d*+)(?:\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?[fF]?");

  private static final Pattern TRUE = Pattern.compile("[tT]rue|t|(0[xX])?0*+1");
  private static final Pattern FALSE = Pattern.compile("[fF]alse|f|(0[xX])?0++");
  private static final Pattern LEADING_ZEROS = Pattern.compile("^0+");

  /** No integer type has more digits, even in octal. */
  private static final int MOST_DIGITS = 22;

  void copy(FieldLayout slot, WireDraft out) {
    switch (slot.type) {
      case BYTES -> out.bytes(slot, in.string());
      case STRING -> out.bytes(slot, utf8(slot));
      case BOOL -> out.number(slot, bool() ? 1 : 0);
      case ENUM -> out.number(slot, constant(slot));
      case FLOAT ->
          out.number(
              slot,
              (in.accept('-') ? Integer.MIN_VALUE : 0)
                  | Float.floatToIntBits(Float.parseFloat(real())));
      case DOUBLE ->
          out.number(
              slot,
              (in.accept('-') ? Long.MIN_VALUE : 0)
                  | Double.doubleToLongBits(Double.parseDouble(real())));
      default -> out.number(slot, integer(slot));
    }
  }

  /** Skips the value of a reserved field. */
  void skip() {
    if (in.atString()) {
      in.string();
    } else {
      in.accept('-');
      word("a value");
    }
  }

  private byte[] utf8(FieldLayout slot) {
    int start = in.position();
    byte[] bytes = in.string();
    String text;
    try {
      text = WireReader.string(bytes, 0, bytes.length);
    } catch (RuntimeException notUtf8) {
      Failures.ignore(notUtf8);
      throw Failures.malformed(
          "the string's escapes are not valid UTF-8", "write characters like \\u00e9", start);
    }
    if (!slot.canHold(text)) {
      throw slot.unknownConstant(text);
    }
    return bytes;
  }

  private String word(String what) {
    if (!in.atName() && !in.atNumber()) {
      throw in.expected(what);
    }
    String word = in.word();
    limits.checkNumber(Character.isLetter(word.charAt(0)) ? 0 : word.length());
    return word;
  }

  private static RuntimeException isNot(String word, String what, String advice) {
    return Failures.ifRedacted(
        Failures.value("'" + SafeText.shorten(word) + "' is not " + what, advice),
        "the redacted value is not " + what);
  }

  private boolean bool() {
    String word = word("true or false");
    boolean isTrue = TRUE.matcher(word).matches();
    if (!isTrue && !FALSE.matcher(word).matches()) {
      throw isNot(word, "a bool", "write true or false");
    }
    return isTrue;
  }

  private int constant(FieldLayout slot) {
    if (!in.atName() && !in.atNumber() && in.peek() != '-') {
      throw in.expected("an enum constant's name, without quotes");
    }
    String name = in.atName() ? in.word() : null;
    Integer number =
        name != null ? slot.constants().numbers().get(name) : Integer.valueOf((int) integer(slot));
    if (number == null || !slot.canHold(number)) {
      throw slot.unknownConstant(name != null ? name : String.valueOf(number));
    }
    return number;
  }

  private long integer(FieldLayout slot) {
    String sign = in.accept('-') ? "-" : "";
    String word = word("a whole number");
    Matcher literal = INTEGER.matcher(word);
    if (!literal.matches()) {
      throw isNot(word, "a whole number", "write it like 15, 0xf or 017");
    }
    int form = literal.group(1) != null ? 1 : literal.group(2) != null ? 2 : 3;
    String digits = LEADING_ZEROS.matcher(literal.group(form)).replaceFirst("");
    if (digits.length() > MOST_DIGITS || (!sign.isEmpty() && slot.type.isUnsigned)) {
      throw slot.outOfRange(sign + word);
    }
    return slot.checked(new BigInteger(sign + "0" + digits, form == 1 ? 16 : form == 2 ? 8 : 10));
  }

  /**
   * Reads a floating-point number after its sign, and returns it in Java's syntax. The
   * specification says that a number that is too large becomes infinity.
   */
  private String real() {
    String word = word("a number");
    String java =
        switch (word.toLowerCase(Locale.ROOT)) {
          case "inf", "infinity" -> "Infinity";
          case "nan" -> "NaN";
          default -> REAL.matcher(word).matches() ? word : null;
        };
    if (java == null) {
      throw isNot(word, "a number", "write it like 1.5, 2e-3, inf or nan");
    }
    return java;
  }
}
