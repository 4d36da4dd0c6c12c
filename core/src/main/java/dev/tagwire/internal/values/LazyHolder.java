package dev.tagwire.internal.values;

import dev.tagwire.Lazy;

/**
 * The superclass of {@link Lazy}. It lets this package see what one holds, and keeps that out of
 * the public API.
 */
public abstract class LazyHolder {
  protected LazyHolder() {}

  /** Returns the {@link LazyBody}, or the value that a user has given. */
  protected abstract Object content();
}
