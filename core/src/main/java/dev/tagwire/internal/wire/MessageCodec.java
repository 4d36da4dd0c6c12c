package dev.tagwire.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * What every generated codec extends. Hidden classes cannot name each other, so they call each
 * other through this. Positions are arguments and results, which keeps them in registers.
 */
public abstract class MessageCodec {
  protected MessageCodec() {}

  /**
   * Returns the real codec if this one is a placeholder. Generated code calls this before each use,
   * so that the JIT sees one class at each call site, and can inline it.
   */
  public MessageCodec resolved() {
    return this;
  }

  /**
   * Writes the fields of {@code message} in front of {@code pos}, and returns the new position.
   *
   * @param depth how many more levels may nest below this message
   */
  public abstract int write(WireWriter out, int pos, Object message, int depth);

  /**
   * Reads a message from {@code pos} to {@code limit}, and then from {@code more}.
   *
   * @return null only from a wrapper that leaves an unknown enum value for its parent to keep
   */
  public abstract @Nullable Object read(
      byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more);

  /**
   * Sets those {@code @Parent} fields of an object that are unset and can hold {@code parent}. It
   * takes and returns one bit for each field that is unset.
   */
  public int offerParent(Object object, Object parent, int unset) {
    return unset;
  }

  /** Runs the object's {@code @AfterDecode} methods. */
  public void afterDecode(Object object) {}

  /**
   * Reads a message that a later {@code oneof} case has replaced. Its bytes must be well formed,
   * but it need not be a valid value.
   */
  public final void discard(
      byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
    try {
      read(buf, pos, limit, depth, more);
    } catch (Failure failure) {
      if (failure.isInBytes()) {
        throw failure;
      }
    }
  }
}
