package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Problem;
import dev.tagwire.internal.wire.Failure;

/**
 * The only class outside core that knows core's internal exception. Core's readers and writers
 * throw it, each level of a message adds a step to its path, and {@link #problem} makes it public
 * data.
 *
 * <p>Callers catch {@code RuntimeException} and pass it here. Every method that takes an exception
 * rethrows it unchanged if it is of any other class.
 */
public final class Failures {
  private Failures() {}

  public static RuntimeException of(Problem.Kind kind, String description, String advice) {
    return Failure.of(kind, description, advice);
  }

  /** Returns the failure for a value that does not fit its field. */
  public static RuntimeException value(String description, String advice) {
    return Failure.value(description, advice);
  }

  public static RuntimeException malformed(String description, String advice, int offset) {
    return Failure.malformed(description, advice, offset);
  }

  public static RuntimeException tooLarge(int maxBytes) {
    return Failure.tooLarge(maxBytes);
  }

  /** Throws if {@code depth}, the number of levels that may still follow, is negative. */
  public static void checkDepth(int depth, int offset) {
    Failure.checkDepth(depth, offset);
  }

  /** Adds a step to the path, and the offset if there is none yet. */
  public static RuntimeException in(RuntimeException thrown, String step, int offset) {
    return Failure.in(cast(thrown), step, offset);
  }

  /** Like {@link #in}, for a redacted field. */
  static RuntimeException inSecret(RuntimeException thrown, String step, int offset) {
    return Failure.inSecret(cast(thrown), step, offset);
  }

  /** Gives the description for a redacted field. The advice must not depend on the value. */
  public static RuntimeException ifRedacted(RuntimeException thrown, String description) {
    return cast(thrown).ifRedacted(description);
  }

  /** Like {@link #ifRedacted}, for a description that quotes text which may belong to any field. */
  public static RuntimeException quotingAnyField(RuntimeException thrown, String description) {
    return cast(thrown).quotingAnyField(description);
  }

  /** Returns the failure as it may be shown for a text that may have a redacted field somewhere. */
  public static RuntimeException besideSecrets(RuntimeException thrown) {
    return cast(thrown).besideSecrets();
  }

  public static RuntimeException inElement(RuntimeException thrown, int index) {
    return Failure.inElement(cast(thrown), index);
  }

  static RuntimeException inMapValue(RuntimeException thrown, String key, int offset) {
    return Failure.inMapValue(cast(thrown), key, offset);
  }

  /** Replaces the offset. */
  public static RuntimeException at(RuntimeException thrown, int offset) {
    return cast(thrown).at(offset);
  }

  /** Returns the offset in the input, or -1 if it is unknown. */
  public static int offset(RuntimeException thrown) {
    return cast(thrown).offset();
  }

  /** Returns the problem, with a path that starts with {@code root}. */
  public static Problem problem(RuntimeException thrown, String root) {
    return cast(thrown).problem(root);
  }

  /** Returns normally for a failure, so that a caller who expects one hides no other exception. */
  public static void ignore(RuntimeException thrown) {
    if (!(thrown instanceof Failure)) {
      throw thrown;
    }
  }

  private static Failure cast(RuntimeException thrown) {
    ignore(thrown);
    return (Failure) thrown;
  }
}
