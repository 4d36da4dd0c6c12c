package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.internal.runtime.DefinitionFailure;
import dev.tagwire.internal.values.UuidBytes;
import dev.tagwire.internal.wire.CEscapes;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.ScalarType;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a {@code defaultValue} into the form of {@link Value#zero}. */
final class DefaultValues {

  private DefaultValues() {}

  static Object parse(String text, Value value) {
    try {
      if (value.wire() instanceof Value.Enumerated enumerated) {
        return constant(text, enumerated);
      }
      if (value.wire() instanceof Value.Scalar scalar) {
        return checked(text, scalar, value.adapters());
      }
    } catch (IllegalArgumentException | Failure e) {
      throw new DefinitionFailure(
          "the defaultValue \""
              + text
              + "\" does not fit the field's type ("
              + (e instanceof Failure failure
                  ? failure.problem("").description() + "; " + failure.problem("").advice()
                  : e.getMessage())
              + ")",
          "correct it");
    }
    throw new DefinitionFailure(
        "a field of a message type cannot have a defaultValue, and that includes time types and wrappers",
        "remove the defaultValue");
  }

  /**
   * Parses a scalar, and passes it through its built-in adapter if it has one. That way, a bad
   * default value fails when the codec is built, and not on each decode.
   */
  @SuppressWarnings("unchecked") // The innermost adapter accepts the scalar's Java type.
  private static Object checked(String text, Value.Scalar scalar, List<Adapter<?, ?>> adapters) {
    Object parsed = scalar(text, scalar);
    Adapter<?, ?> innermost = adapters.isEmpty() ? null : adapters.get(adapters.size() - 1);
    if (innermost instanceof UuidBytes bytes && text.length() == 36 && !text.contains("\\")) {
      return bytes.toWire(UUID.fromString(text));
    }
    if (innermost != null
        && innermost.getClass().getPackage().equals(UuidBytes.class.getPackage())) {
      Adapter<Object, Object> builtIn = (Adapter<Object, Object>) innermost;
      return builtIn.toWire(builtIn.fromWire(parsed));
    }
    return parsed;
  }

  private static Object constant(String text, Value.Enumerated enumerated) {
    List<String> names = new ArrayList<>();
    for (EnumModel.Constant constant : enumerated.model().constants()) {
      if (constant.name().equals(text)
          || constant.value().name().equals(text)
          || constant.aliases().contains(text)) {
        return enumerated.type() == ProtoType.STRING ? constant.name() : constant.number();
      }
      names.add(constant.name());
    }
    throw new IllegalArgumentException("the constants are " + String.join(", ", names));
  }

  private static Object scalar(String text, Value.Scalar scalar) {
    Class<?> plain = scalar.plain();
    if (plain == char.class && text.length() == 1 && !Character.isDigit(text.charAt(0))) {
      return (int) text.charAt(0);
    }
    ScalarType type = ScalarType.valueOf(scalar.type().name());
    boolean signed = type.sign != ScalarType.Sign.UNSIGNED;
    if (type.javaType == int.class) {
      return (int) integer(text, plain == byte.class ? 8 : plain == int.class ? 32 : 16, signed);
    }
    if (type.javaType == long.class) {
      return integer(text, 64, signed);
    }
    if (plain == float.class) {
      return finite(text, Float.parseFloat(javaSpelling(text)));
    }
    if (plain == double.class) {
      return finite(text, Double.parseDouble(javaSpelling(text)));
    }
    if (plain == boolean.class) {
      return bool(text);
    }
    return plain == String.class ? text : unescape(text);
  }

  private static long integer(String text, int bits, boolean signed) {
    Matcher literal = Pattern.compile("([-+]?)(?:0[xX](\\p{XDigit}+)|(0|[1-9]\\d*))").matcher(text);
    if (!literal.matches()) {
      throw new IllegalArgumentException("expected a whole number without leading zeros");
    }
    boolean hex = literal.group(2) != null;
    BigInteger number =
        new BigInteger(literal.group(1) + literal.group(hex ? 2 : 3), hex ? 16 : 10);
    if (signed ? number.bitLength() >= bits : number.signum() < 0 || number.bitLength() > bits) {
      throw new IllegalArgumentException("out of range");
    }
    return number.longValue();
  }

  private static String javaSpelling(String text) {
    return switch (text) {
      case "inf" -> "Infinity";
      case "-inf" -> "-Infinity";
      case "nan" -> "NaN";
      default -> text;
    };
  }

  private static Object finite(String text, Number parsed) {
    if (Double.isInfinite(parsed.doubleValue()) && !javaSpelling(text).endsWith("Infinity")) {
      throw new IllegalArgumentException("out of range");
    }
    return parsed;
  }

  private static boolean bool(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException("expected true or false");
    }
    return text.equals("true");
  }

  /**
   * Encodes text as UTF-8 and resolves C escape sequences, as in a {@code .proto} bytes literal.
   */
  private static byte[] unescape(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int pos = 0;
    for (int backslash; (backslash = text.indexOf('\\', pos)) >= 0; ) {
      bytes.writeBytes(text.substring(pos, backslash).getBytes(StandardCharsets.UTF_8));
      pos = CEscapes.unescape(text, backslash, bytes);
      if (pos < 0) {
        throw new IllegalArgumentException(
            text.substring(backslash, Math.min(text.length(), backslash + 2))
                + " is not a valid escape sequence");
      }
    }
    bytes.writeBytes(text.substring(pos).getBytes(StandardCharsets.UTF_8));
    return bytes.toByteArray();
  }
}
