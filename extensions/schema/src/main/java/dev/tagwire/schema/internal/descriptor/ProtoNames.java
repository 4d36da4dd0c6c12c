package dev.tagwire.schema.internal.descriptor;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Protobuf's rules for spelling names and ranges. */
public final class ProtoNames {

  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private static final Pattern UNSAFE_PATH =
      Pattern.compile("^[/\\\\]|^[A-Za-z]:|(^|[/\\\\])\\.\\.([/\\\\]|$)|\\p{Cc}");

  private ProtoNames() {}

  /** Returns whether a file's name can be used as an output path, and be printed in a comment. */
  public static boolean isSafePath(String path) {
    return !path.isEmpty() && !UNSAFE_PATH.matcher(path).find();
  }

  public static boolean isIdentifier(String name) {
    return IDENTIFIER.matcher(name).matches();
  }

  public static boolean isFullName(String name) {
    return Stream.of(name.split("\\.", -1)).allMatch(ProtoNames::isIdentifier);
  }

  public static String join(String scope, String name) {
    return scope.isEmpty() ? name : scope + "." + name;
  }

  public static String scopeOf(String fullName) {
    return fullName.substring(0, Math.max(0, fullName.lastIndexOf('.')));
  }

  public static String simpleName(String fullName) {
    return fullName.substring(fullName.lastIndexOf('.') + 1);
  }

  /** Returns the default JSON name, which drops each underscore and capitalizes the next letter. */
  public static String jsonName(String name) {
    StringBuilder json = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c != '_') {
        json.append(i > 0 && name.charAt(i - 1) == '_' ? Character.toUpperCase(c) : c);
      }
    }
    return json.toString();
  }

  /** Returns the name of the message that holds the entries of a map field. */
  public static String entryName(String fieldName) {
    return capitalized(jsonName(fieldName)) + "Entry";
  }

  public static String capitalized(String name) {
    return name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** Spells a range of numbers as in a {@code .proto} file, and in {@code @Reserved}. */
  public static String range(int first, int last, int most) {
    return first == last ? "" + first : first + " to " + (last >= most ? "max" : last);
  }
}
