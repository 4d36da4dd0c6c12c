package dev.tagwire;

import org.jspecify.annotations.Nullable;

/**
 * The superclass of Tagwire's exceptions. The message says where the problem is, what it is, and
 * what to do about it.
 */
public abstract class TagwireException extends RuntimeException {
  private static final long serialVersionUID = 2L;

  private final Problem problem;

  TagwireException(String message, Problem problem, @Nullable Throwable cause) {
    super(message, cause);
    this.problem = problem;
  }

  /**
   * Returns the kind, path, description and advice of the problem. If there are several problems,
   * it returns the first.
   */
  public Problem problem() {
    return problem;
  }
}
