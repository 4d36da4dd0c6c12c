package dev.tagwire.schema.internal.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.wire.CEscapes;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Validates the default values in a descriptor. They are free text there, but become code in a
 * generated source file.
 */
public final class DeclaredDefaults {
  private static final Pattern INTEGER =
      Pattern.compile("(-?)(?:0[xX](\\p{XDigit}{1,16})|(0[0-7]{0,22})|([1-9]\\d{0,19}))");
  private static final Pattern REAL =
      Pattern.compile(
          "-?(?:inf|nan|(?:(?:0|[1-9]\\d*+)(?:\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?)");

  private DeclaredDefaults() {}

  /** Whether the text is a value of the type. {@code constants} are an enum's names. */
  public static boolean fits(String text, FieldKind type, Set<String> constants) {
    return switch (type) {
      case STRING -> true;
      case BYTES -> hasValidEscapes(text);
      case BOOL -> text.equals("true") || text.equals("false");
      case ENUM -> constants.contains(text);
      case FLOAT, DOUBLE -> REAL.matcher(text).matches();
      case MESSAGE, GROUP -> false;
      default -> isInteger(text, type);
    };
  }

  private static boolean isInteger(String text, FieldKind type) {
    Matcher literal = INTEGER.matcher(text);
    if (!literal.matches()) {
      return false;
    }
    int form = literal.group(2) != null ? 2 : literal.group(3) != null ? 3 : 4;
    BigInteger number =
        new BigInteger(literal.group(1) + literal.group(form), form == 2 ? 16 : form == 3 ? 8 : 10);
    int bits = type.isLong ? Long.SIZE : Integer.SIZE;
    return type.isUnsigned
        ? !text.startsWith("-") && number.bitLength() <= bits
        : number.bitLength() < bits;
  }

  private static boolean hasValidEscapes(String text) {
    ByteArrayOutputStream ignored = new ByteArrayOutputStream();
    int pos = 0;
    for (int backslash; pos >= 0 && (backslash = text.indexOf('\\', pos)) >= 0; ) {
      pos = CEscapes.unescape(text, backslash, ignored);
    }
    return pos >= 0;
  }

  /**
   * Quotes a default value of type bytes that has passed {@link #fits}. It is already escaped, but
   * may still contain unescaped quotes and line breaks.
   */
  public static String quotedBytes(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    ByteArrayOutputStream ignored = new ByteArrayOutputStream();
    int pos = 0;
    for (int backslash; (backslash = text.indexOf('\\', pos)) >= 0; ) {
      quoted.append(CEscapes.escape(text.substring(pos, backslash).getBytes(UTF_8)));
      pos = CEscapes.unescape(text, backslash, ignored);
      quoted.append(text, backslash, pos);
    }
    return quoted
        .append(CEscapes.escape(text.substring(pos).getBytes(UTF_8)))
        .append('"')
        .toString();
  }
}
