package dev.tagwire.schema.internal.text;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The path to a value. It shares its start with its parent, because a map's key may be long. */
public final class ValuePath {
  static final ValuePath ROOT = new ValuePath(null, "", "");

  /** A shortened path keeps this many characters at each end. */
  private static final int KEPT_CHARS = 50;

  private final @Nullable ValuePath parent;
  private final String separator;
  private final String step;
  final long length;

  /** Whether the path of some difference has started with this one. */
  private boolean shown;

  private @Nullable String shortened;

  private ValuePath(@Nullable ValuePath parent, String separator, String step) {
    this.separator = separator;
    this.parent = parent;
    this.step = step;
    this.length = (parent == null ? 0 : parent.length) + separator.length() + step.length();
  }

  ValuePath field(String name) {
    return new ValuePath(this, parent == null ? "" : ".", name);
  }

  ValuePath element(String indexOrKey) {
    return new ValuePath(this, "", "[" + indexOrKey + "]");
  }

  /** Marks this path as shown, and returns its longest start that had been shown before. */
  ValuePath show() {
    ValuePath start = this;
    for (; !start.shown && start.parent != null; start = start.parent) {
      start.shown = true;
    }
    return start;
  }

  /** Returns the path, in which the part that is {@code repeated} may lack its middle. */
  String toString(ValuePath repeated) {
    Deque<String> steps = new ArrayDeque<>();
    for (ValuePath at = this; at != null && !at.equals(repeated); at = at.parent) {
      steps.push(at.step);
      steps.push(at.separator);
    }
    steps.push(repeated.shortened());
    return String.join("", steps);
  }

  private String shortened() {
    String text = shortened;
    if (text == null) {
      text = (parent == null ? "" : parent.shortened()) + separator + step;
      if (text.codePointCount(0, text.length()) > 3 * KEPT_CHARS) {
        text =
            text.substring(0, text.offsetByCodePoints(0, KEPT_CHARS))
                + "..."
                + text.substring(text.offsetByCodePoints(text.length(), -KEPT_CHARS));
      }
      shortened = text;
    }
    return text;
  }
}
