package dev.tagwire;

import org.jspecify.annotations.Nullable;

/** Thrown when a value cannot be written. If an adapter threw an exception, that is the cause. */
public final class EncodeException extends TagwireException {
  private static final long serialVersionUID = 2L;

  /** Creates an exception for a problem. */
  public EncodeException(Problem problem, @Nullable Throwable cause) {
    super(problem.toString(), problem, cause);
  }

  /** Returns the field that holds the value, such as {@code Order.lines[2].sku}. */
  public String path() {
    return problem().path();
  }
}
