package dev.tagwire.schema.internal.javagen;

import dev.tagwire.DefinitionException;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Converts a schema's names to valid Java names. */
final class JavaNames {
  private static final int MAX_LITERAL_BYTES = 65_534;

  private static final Set<String> KEYWORDS =
      words(
          """
          _ abstract assert boolean break byte case catch char class const continue default do \
          double else enum extends false final finally float for goto if implements import \
          instanceof int interface long native new null package private protected public return \
          short static strictfp super switch synchronized this throw throws transient true try \
          void volatile while""");

  /** Object's methods, the generated members, and the packages that expressions may start with. */
  private static final Set<String> TAKEN_MEMBERS =
      words(
          """
          clone finalize getClass hashCode notify notifyAll toString wait \
          builder deepCopy toBuilder toMap unknownFields java dev""");

  private static final int MOST_UNDERSCORES = 16;

  private JavaNames() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  static String packageName(String name) {
    String safe =
        Stream.of(name.split("\\.", -1)).map(JavaNames::constant).collect(Collectors.joining("."));
    return safe.replaceFirst("^java\\b", "java_");
  }

  static String constant(String name) {
    return KEYWORDS.contains(name) ? name + "_" : name;
  }

  /**
   * Returns a class name. It starts with a capital, so that it cannot clash with a keyword, a
   * member or a conventional package name.
   */
  static String type(String name) {
    String camel = ProtoNames.capitalized(ProtoNames.jsonName(name));
    return !camel.isEmpty() && Character.isUpperCase(camel.charAt(0)) ? camel : "X" + camel;
  }

  static String member(String name) {
    boolean shouted = name.equals(name.toUpperCase(Locale.ROOT));
    String camel = type(shouted ? name.toLowerCase(Locale.ROOT) : name);
    String lowered = Character.toLowerCase(camel.charAt(0)) + camel.substring(1);
    return TAKEN_MEMBERS.contains(lowered) ? lowered + "_" : constant(lowered);
  }

  /** Adds underscores to a name until {@code claim} accepts it. */
  static String unique(String name, int namesSoFar, Predicate<String> claim) {
    for (int i = 0; ; i++) {
      // Thousands of names may differ only in case, and trying every length would take hours.
      String candidate = name + (i <= MOST_UNDERSCORES ? "_".repeat(i) : "_" + (namesSoFar + i));
      if (claim.test(candidate)) {
        return candidate;
      }
    }
  }

  /** A string literal that reads the same in any source encoding. */
  static String literal(String text) {
    if (text.chars().map(c -> c > 0 && c < 0x80 ? 1 : c < 0x800 ? 2 : 3).sum()
        > MAX_LITERAL_BYTES) {
      throw new DefinitionException(
          "'" + SafeText.shorten(text) + "'",
          "the text is longer than the "
              + MAX_LITERAL_BYTES
              + " bytes that a Java annotation can hold",
          "shorten that option or default value in the schema");
    }
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int special = "\n\r\t\"\\".indexOf(c);
      if (special >= 0) {
        literal.append('\\').append("nrt\"\\".charAt(special));
      } else {
        literal.append(c >= ' ' && c < 0x7f ? c : "\\u" + HexFormat.of().toHexDigits(c));
      }
    }
    return literal.append('"').toString();
  }
}
