package dev.tagwire.schema.internal.compat;

/** Lays out a baseline so that each line is complete by itself. */
final class BaselineLines {
  private BaselineLines() {}

  /** Takes the text as {@code protoc} prints it, in which each entry starts with its name. */
  static String of(String printed) {
    StringBuilder text = new StringBuilder();
    String start = "";
    StringBuilder member = new StringBuilder();
    for (String line : printed.lines().toList()) {
      if (line.matches("\\w+ \\{")) {
        start = line;
      } else if (line.startsWith("  name: ")) {
        start += " " + line.strip();
        text.append('\n').append(start).append(" }\n");
      } else if (line.startsWith(" ")) {
        member.append(' ').append(line.strip());
        if (!line.startsWith("    ") && !line.endsWith("{")) {
          text.append(start).append(member).append(" }\n");
          member.setLength(0);
        }
      } else if (!line.equals("}")) {
        text.append(line).append('\n');
      }
    }
    return text.toString();
  }
}
