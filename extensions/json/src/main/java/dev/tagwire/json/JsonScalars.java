package dev.tagwire.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberInput;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.WireDraft;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.regex.Pattern;

/** Parses the current token as a scalar or an enum constant. */
record JsonScalars(JsonParser in, Limits limits, boolean ignoreUnknown) {
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][-+]?\\d++)?");
  private static final Pattern ZERO = Pattern.compile("-?0(?:\\.0++)?(?:[eE].*)?");

  private static final long IGNORED = Long.MIN_VALUE;
  private static final long NOT_PLAIN = Long.MIN_VALUE;
  private static final int MOST_DIGITS = 20;

  static boolean isNull(FieldLayout slot) {
    return slot.type == FieldKind.ENUM
        && slot.constants().enumName().equals("google.protobuf.NullValue");
  }

  /**
   * Writes the current value. Returns false, and writes nothing, for an unknown enum constant that
   * is to be ignored.
   */
  boolean copy(FieldLayout slot, WireDraft out, boolean inRun) throws IOException {
    if (!slot.packable) {
      if (slot.isClosed() && !isKnown(slot, string("an enum constant's name"))) {
        return false;
      }
      copyText(slot, out);
      return true;
    }
    long value =
        switch (slot.type) {
          case BOOL -> bool() ? 1 : 0;
          case ENUM -> constant(slot);
          case FLOAT, DOUBLE -> real(slot);
          default -> integer(slot);
        };
    if (slot.type == FieldKind.ENUM && value == IGNORED) {
      return false;
    }
    if (inRun) {
      out.element(slot, value);
    } else {
      out.number(slot, value);
    }
    return true;
  }

  /**
   * Checks a name for an enum that is serialized by name. Throws if the name is unknown, unless
   * unknown names are ignored.
   */
  boolean isKnown(FieldLayout slot, String name) {
    if (!slot.canHold(name) && !ignoreUnknown) {
      throw slot.unknownConstant(name);
    }
    return slot.canHold(name);
  }

  private void copyText(FieldLayout slot, WireDraft out) throws IOException {
    if (slot.type == FieldKind.BYTES) {
      out.bytes(slot, bytes(string("a base64 string")));
    } else if (in.currentToken() == JsonToken.VALUE_STRING) {
      out.text(slot, in.getTextCharacters(), in.getTextOffset(), in.getTextLength());
    } else {
      throw expected("a string");
    }
  }

  /** Writes a map key, and returns an object that is equal for equal keys. */
  Object copyKey(FieldLayout slot, String name, WireDraft out) {
    if (slot.type == FieldKind.STRING) {
      out.string(slot, name);
      return name;
    }
    if (slot.type == FieldKind.BOOL && !name.equals("true") && !name.equals("false")) {
      throw Failures.value(
          "the key '" + SafeText.shorten(name) + "' is not a bool", "write true or false");
    }
    long key = slot.type != FieldKind.BOOL ? integer(slot, name) : name.equals("true") ? 1 : 0;
    out.number(slot, key);
    return key;
  }

  RuntimeException expected(String what) throws IOException {
    JsonToken token = in.currentToken();
    String found =
        token == null
            ? "the end of the text"
            : switch (token) {
              case START_OBJECT -> "an object";
              case START_ARRAY -> "an array";
              case VALUE_STRING -> "\"" + SafeText.shorten(in.getText()) + "\"";
              default -> SafeText.shorten(in.getText());
            };
    RuntimeException failure =
        Failures.value(
            "expected " + what + ", but found " + found,
            token != null && token.isNumeric() && what.equals("a string")
                ? "put it in quotes"
                : "correct the value");
    return Failures.ifRedacted(failure, "expected " + what);
  }

  String string(String what) throws IOException {
    if (in.currentToken() != JsonToken.VALUE_STRING) {
      throw expected(what);
    }
    return in.getText();
  }

  private boolean bool() throws IOException {
    if (in.currentToken() != JsonToken.VALUE_TRUE && in.currentToken() != JsonToken.VALUE_FALSE) {
      throw expected("true or false");
    }
    return in.currentToken() == JsonToken.VALUE_TRUE;
  }

  private static byte[] bytes(String text) {
    try {
      return Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/'));
    } catch (IllegalArgumentException e) {
      throw Failures.value(
          "'" + SafeText.shorten(text) + "' is not base64", "encode the bytes in base64");
    }
  }

  private long constant(FieldLayout slot) throws IOException {
    if (in.currentToken() == JsonToken.VALUE_NULL && isNull(slot)) {
      return 0;
    }
    String text = text("an enum constant's name");
    Integer number = slot.constants().numbers().get(text);
    if (number == null && NUMBER.matcher(text).matches()) {
      number = (int) integer(slot, text);
    }
    if (number != null && slot.canHold(number)) {
      return number;
    }
    if (ignoreUnknown) {
      return slot.fallback != null ? slot.fallback : IGNORED;
    }
    throw slot.unknownConstant(text);
  }

  /** Returns the text of a number, which may be in quotes. */
  private String text(String what) throws IOException {
    JsonToken token = in.currentToken();
    if (token == null || (token != JsonToken.VALUE_STRING && !token.isNumeric())) {
      throw expected(what);
    }
    return in.getText();
  }

  private long integer(FieldLayout slot) throws IOException {
    if (in.currentToken() == JsonToken.VALUE_NUMBER_INT
        || in.currentToken() == JsonToken.VALUE_STRING) {
      long value = plain(in.getTextCharacters(), in.getTextOffset(), in.getTextLength());
      if (value != NOT_PLAIN) {
        return slot.checked(value);
      }
    }
    return integer(slot, text("a whole number"));
  }

  private long integer(FieldLayout slot, String text) {
    long value = plain(text.toCharArray(), 0, text.length());
    if (value != NOT_PLAIN) {
      return slot.checked(value);
    }
    checkNumber(text);
    if (ZERO.matcher(text).matches()) {
      return 0;
    }
    BigDecimal number;
    try {
      number = new BigDecimal(text);
    } catch (NumberFormatException hugeExponent) {
      throw slot.outOfRange(text);
    }
    // Count the digits without computing the number, which may be as large as 1e999999999.
    long wholeDigits = (long) number.precision() - number.scale();
    if (wholeDigits > MOST_DIGITS) {
      throw slot.outOfRange(text);
    }
    if (wholeDigits <= 0 || new BigDecimal(number.toBigInteger()).compareTo(number) != 0) {
      throw Failures.value(SafeText.shorten(text) + " is not a whole number", "round it");
    }
    return slot.checked(number.toBigInteger());
  }

  /**
   * Parses plain digits that fit a long and have no leading zero. Returns {@code NOT_PLAIN} for any
   * other text.
   */
  private static long plain(char[] text, int offset, int length) {
    int end = offset + length;
    int first = length > 0 && text[offset] == '-' ? offset + 1 : offset;
    if (end == first || end - first >= MOST_DIGITS || (text[first] == '0' && end - first > 1)) {
      return NOT_PLAIN;
    }
    long value = 0;
    for (int i = first; i < end; i++) {
      int digit = text[i] - '0';
      if (digit < 0 || digit > 9) {
        return NOT_PLAIN;
      }
      value = value * 10 + digit;
    }
    // With at most nineteen digits, an overflow always makes the value negative.
    return value < 0 ? NOT_PLAIN : first > offset ? -value : value;
  }

  private void checkNumber(String text) {
    if (!NUMBER.matcher(text).matches()) {
      throw Failures.value(
          "'" + SafeText.shorten(text) + "' is not a number", "write it like 15 or -1.5e3");
    }
    limits.checkNumber(text.length());
  }

  /** Parses a float or a double, and returns its bits. */
  private long real(FieldLayout slot) throws IOException {
    String text = text("a number");
    boolean quoted = in.currentToken() == JsonToken.VALUE_STRING;
    boolean named =
        quoted && (text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity"));
    if (quoted && !named) {
      checkNumber(text);
    }
    limits.checkNumber(named ? 0 : text.length());
    boolean narrow = slot.type == FieldKind.FLOAT;
    double value =
        narrow ? NumberInput.parseFloat(text, true) : NumberInput.parseDouble(text, true);
    if (!named && Double.isInfinite(value)) {
      throw slot.outOfRange(text);
    }
    return narrow ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
  }
}
