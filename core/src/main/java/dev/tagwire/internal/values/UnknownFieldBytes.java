package dev.tagwire.internal.values;

import dev.tagwire.UnknownFields;

/**
 * The superclass of {@link UnknownFields}. It lets this package make one and read its bytes without
 * a copy, and keeps both out of the public API.
 */
public abstract class UnknownFieldBytes {
  protected UnknownFieldBytes() {}

  /** Returns the bytes themselves, which must not be changed. */
  protected abstract byte[] sharedBytes();

  /** Returns unknown fields that take over {@code bytes}. */
  protected abstract UnknownFields wrap(byte[] bytes);
}
