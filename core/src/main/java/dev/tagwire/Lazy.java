package dev.tagwire;

import dev.tagwire.internal.values.LazyBody;
import dev.tagwire.internal.values.LazyHolder;
import java.util.Objects;

/**
 * Holds a nested message that is decoded only when you ask for it. Use it as the type of a field,
 * or of a list's elements. It has the same bytes and the same schema as {@code T}.
 *
 * <p>Decoding the enclosing message only copies the nested message's bytes. Until {@link #get} has
 * been called, encoding writes those bytes back unchanged. After that, it writes the object, so
 * your edits to it count. A deterministic codec always writes the object.
 *
 * <p>Instances are thread-safe. Two are equal if their values are. {@code equals} and {@code
 * hashCode} decode the value, but do not count as a call of {@code get}.
 *
 * @param <T> a type that is a message
 */
public final class Lazy<T> extends LazyHolder {
  /** The value that was given, or else a {@link LazyBody}. */
  private final Object content;

  private Lazy(Object content) {
    this.content = content;
  }

  /**
   * Returns an instance that holds a value. For an absent field, use null instead of a {@code
   * Lazy}.
   */
  public static <T> Lazy<T> of(T value) {
    return new Lazy<>(
        Objects.requireNonNull(value, "a Lazy cannot hold null; leave the field itself null"));
  }

  /**
   * Returns the value. The first call decodes it, within the limits of the codec that read the
   * enclosing message, and all calls return the same object.
   *
   * @throws DecodeException if the bytes are not a valid value. Its path starts at the class that
   *     has the field, and its offset counts from the nested message's first byte.
   */
  @SuppressWarnings("unchecked") // The body's codec was built for T.
  public T get() {
    return (T) (content instanceof LazyBody body ? body.handOut() : content);
  }

  @Override
  protected Object content() {
    return content;
  }

  private Object compared() {
    return content instanceof LazyBody body ? body.valueOrBytes() : content;
  }

  @Override
  public boolean equals(Object other) {
    return this == other || (other instanceof Lazy<?> that && compared().equals(that.compared()));
  }

  @Override
  public int hashCode() {
    return compared().hashCode();
  }

  /**
   * Returns the value's class or its size. It decodes nothing, and shows no value, which could be a
   * secret.
   */
  @Override
  public String toString() {
    return "Lazy["
        + (content instanceof LazyBody body ? body : content.getClass().getSimpleName())
        + "]";
  }
}
