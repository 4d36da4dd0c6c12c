package dev.tagwire.internal.model;

/** Converts Java names to the names that a schema uses. */
final class SchemaNames {
  private SchemaNames() {}

  /** {@code httpURLPath} becomes {@code http_url_path}. */
  static String snakeCase(String name) {
    StringBuilder snake = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (i > 0 && Character.isUpperCase(c) && name.charAt(i - 1) != '_') {
        boolean endsAcronym = i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1));
        if (!Character.isUpperCase(name.charAt(i - 1)) || endsAcronym) {
          snake.append('_');
        }
      }
      snake.append(Character.toLowerCase(c));
    }
    return snake.toString();
  }
}
