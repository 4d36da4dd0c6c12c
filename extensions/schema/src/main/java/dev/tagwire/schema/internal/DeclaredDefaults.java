package dev.tagwire.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.schema.FieldType;
import java.math.BigInteger;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Judges the defaults of a descriptor, which are free text there but become code in a source. */
public final class DeclaredDefaults {
  private static final Pattern INTEGER =
      Pattern.compile("(-?)(?:0[xX](\\p{XDigit}{1,16})|(0[0-7]{0,22})|([1-9]\\d{0,19}))");
  private static final Pattern REAL =
      Pattern.compile(
          "-?(?:inf|nan|(?:(?:0|[1-9]\\d*+)(?:\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?)");

  /** A valid escape, then text without an escape, and last a backslash that starts no escape. */
  private static final Pattern PIECE_OF_BYTES =
      Pattern.compile(
          "(\\\\(?:[abfnrtv\\\\'\"?]|[xX]\\p{XDigit}{1,2}|[0-3][0-7]{2}|[0-7]{1,2}+(?![0-7])))"
              + "|([^\\\\]++)|\\\\");

  private DeclaredDefaults() {}

  /** Whether the text is a value of the type. {@code constants} are an enum's names. */
  public static boolean fits(String text, FieldType type, Set<String> constants) {
    return switch (type) {
      case STRING -> true;
      case BYTES ->
          PIECE_OF_BYTES.matcher(text).results().noneMatch(piece -> piece.group().equals("\\"));
      case BOOL -> text.equals("true") || text.equals("false");
      case ENUM -> constants.contains(text);
      case FLOAT, DOUBLE -> REAL.matcher(text).matches();
      case MESSAGE, GROUP -> false;
      default -> isInteger(text, type);
    };
  }

  private static boolean isInteger(String text, FieldType type) {
    Matcher literal = INTEGER.matcher(text);
    if (!literal.matches()) {
      return false;
    }
    int form = literal.group(2) != null ? 2 : literal.group(3) != null ? 3 : 4;
    BigInteger number =
        new BigInteger(literal.group(1) + literal.group(form), form == 2 ? 16 : form == 3 ? 8 : 10);
    int bits = Protos.valueClass(type) == Long.class ? Long.SIZE : Integer.SIZE;
    return Protos.isUnsigned(type)
        ? !text.startsWith("-") && number.bitLength() <= bits
        : number.bitLength() < bits;
  }

  /** A default of bytes has escapes already, but may also have bare quotes and line breaks. */
  static String quotedBytes(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (Matcher piece = PIECE_OF_BYTES.matcher(text); piece.find(); ) {
      quoted.append(
          piece.group(1) != null ? piece.group() : Protos.escape(piece.group().getBytes(UTF_8)));
    }
    return quoted.append('"').toString();
  }
}
