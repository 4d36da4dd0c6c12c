package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.descriptor.IndentedText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Turns a schema's comments into a Javadoc comment. */
final class Javadoc {
  /** Trimming and wrapping can move any word to the start of a line, where @ begins a tag. */
  private static final Pattern TAG_START = Pattern.compile("(?<![A-Za-z0-9])@");

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\r\\n]]");

  private final List<String> lines = new ArrayList<>();
  private boolean inTags;

  Javadoc(String comment) {
    append("", "", comment);
  }

  Javadoc param(String name, String comment) {
    if (!comment.isBlank()) {
      if (!inTags && !lines.isEmpty()) {
        lines.add("");
      }
      inTags = true;
      append("@param " + name + " ", "    ", comment);
    }
    return this;
  }

  /** Appends a comment and keeps its line breaks, because comments contain lists and examples. */
  private void append(String head, String indent, String comment) {
    String start = head;
    for (String line : escaped(comment).stripIndent().strip().lines().toList()) {
      if (line.isBlank()) {
        start = indent + "<p>";
        continue;
      }
      if (start.endsWith("<p>") && !inTags) {
        lines.add("");
      }
      lines.add(start + line.stripTrailing());
      start = indent;
    }
  }

  /** Escapes anything that could end the comment, or be read as HTML, a tag or a Unicode escape. */
  private static String escaped(String comment) {
    if (comment.isEmpty()) {
      return comment;
    }
    String text =
        comment
            .stripTrailing()
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("*/", "*&#47;");
    text = TAG_START.matcher(text).replaceAll("&#64;").replace("\\u", "&#92;u");
    return CONTROL.matcher(text).replaceAll(" ");
  }

  void print(IndentedText out) {
    String single = "/** " + String.join("", lines) + " */";
    if (lines.size() == 1 && !inTags && out.fits(single)) {
      out.add(single);
    } else if (!lines.isEmpty()) {
      out.add("/**");
      lines.forEach(line -> out.wrapped(" * " + line, " *" + (inTags ? "     " : " ")));
      out.add(" */");
    }
  }
}
