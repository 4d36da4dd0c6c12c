package dev.tagwire.schema.internal.descriptor;

import java.util.List;

/**
 * Builds text with blocks in braces, indented by two spaces. In a statement or a list, a tab marks
 * a space at which a line is broken if it is too long.
 */
public final class IndentedText {
  private static final int COLUMNS = 100;
  private static final String CONTINUED = "    ";

  private final StringBuilder text = new StringBuilder();
  private int depth;
  private boolean gapDue;
  private boolean blockIsEmpty = true;

  public void add(String line) {
    if (gapDue && !blockIsEmpty) {
      text.append('\n');
    }
    gapDue = false;
    blockIsEmpty = false;
    text.append("  ".repeat(depth)).append(line.stripTrailing()).append('\n');
  }

  /** Adds an empty line, unless the block ends here. */
  public void gap() {
    gapDue = true;
  }

  public void block(String head, Runnable body) {
    add(head + " {");
    body(body);
  }

  /** Prints the content and the closing brace of a block whose opening brace is already printed. */
  public void body(Runnable body) {
    depth++;
    blockIsEmpty = true;
    body.run();
    depth--;
    gapDue = false;
    if (blockIsEmpty) {
      text.insert(text.length() - 1, '}');
      blockIsEmpty = false;
    } else {
      add("}");
    }
  }

  /** Prints a list on one line if it fits, and otherwise with one line for each item. */
  public void list(String head, List<String> items, String tail) {
    String whole = head + String.join(", ", items) + tail;
    if (fits(whole) || items.isEmpty()) {
      add(whole.replace('\t', ' '));
      return;
    }
    add(head);
    for (int i = 0; i < items.size(); i++) {
      statement(CONTINUED + items.get(i) + (i < items.size() - 1 ? "," : tail));
    }
  }

  public void statement(String line) {
    String indent = line.substring(0, line.length() - line.stripLeading().length()) + CONTINUED;
    int tab = line.indexOf('\t');
    int comma = lastComma(line, indent.length());
    if (fits(line) || (tab < 0 && comma < 0)) {
      add(line.replace('\t', ' '));
    } else if (tab >= 0) {
      statement(line.substring(0, tab));
      statement(indent + line.substring(tab + 1));
    } else {
      add(line.substring(0, comma + 1));
      statement(indent + line.substring(comma + 2));
    }
  }

  /** Prints prose with word wrapping. Each continuation line starts with {@code prefix}. */
  public void wrapped(String line, String prefix) {
    while (!fits(line)) {
      int space = line.lastIndexOf(' ', COLUMNS - 2 * depth);
      // In Javadoc, a line that starts with @ is a tag.
      if (space <= prefix.length() + 8 || line.startsWith("@", space + 1)) {
        break;
      }
      add(line.substring(0, space));
      line = prefix + line.substring(space + 1);
    }
    add(line);
  }

  /** The last comma outside of quotes that still fits, or -1. */
  private int lastComma(String line, int from) {
    int found = -1;
    boolean quoted = false;
    for (int i = 0; i < Math.min(line.length(), COLUMNS - 2 * depth); i++) {
      char c = line.charAt(i);
      i += c == '\\' ? 1 : 0;
      quoted ^= c == '"';
      found = !quoted && i > from && line.startsWith(", ", i) ? i : found;
    }
    return found;
  }

  public boolean fits(String line) {
    return 2 * depth + line.length() <= COLUMNS;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
