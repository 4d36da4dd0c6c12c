package dev.tagwire.internal.runtime;

import dev.tagwire.Problem;
import org.jspecify.annotations.Nullable;

/** One mistake in a class's definition. The code that catches it knows the class and the field. */
@SuppressWarnings("serial") // It never leaves the library.
public final class DefinitionFailure extends RuntimeException {
  private final String description;
  private final String advice;

  public DefinitionFailure(String description, String advice) {
    this(description, advice, null);
  }

  public DefinitionFailure(String description, String advice, @Nullable Throwable cause) {
    super(description, cause, false, false);
    this.description = description;
    this.advice = advice;
  }

  public Problem at(String path) {
    return new Problem(Problem.Kind.DEFINITION, path, description, advice);
  }

  /** Returns the description and the advice, for use inside another problem. */
  public String sentence() {
    return description + "; " + advice;
  }
}
