package dev.tagwire.internal.emit;

import dev.tagwire.internal.code.Expr;
import java.util.List;
import java.util.function.Consumer;

/** Reads one member, into variables of its own. */
interface FieldReader {
  /**
   * What to do at one tag. The body starts at the value, and leaves {@code pos} after it.
   *
   * @param usual whether this class writes the tag, so that it is worth expecting
   * @param repeats whether the same tag is likely to follow
   * @param plain whether the body only stores one number or string, in a few instructions
   */
  record TagCase(
      int tag,
      String step,
      boolean usual,
      boolean repeats,
      boolean plain,
      Consumer<ReadMethod> body) {
    TagCase(int tag, String step, boolean usual, boolean repeats, Consumer<ReadMethod> body) {
      this(tag, step, usual, repeats, false, body);
    }
  }

  List<TagCase> cases();

  /** What runs after the last tag, in steps that may go into separate methods. */
  List<Consumer<ReadMethod>> finish();

  /** The value, once the steps of {@link #finish} have run. */
  Expr result();
}
