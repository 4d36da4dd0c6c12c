package dev.tagwire.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * Stands for an exception whose message could show a secret. It has that exception's class name and
 * stack trace.
 */
final class RedactedCause extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private RedactedCause(Throwable original) {
    super(original.getClass().getName() + ": " + SafeText.REDACTED);
    setStackTrace(original.getStackTrace());
  }

  static @Nullable Throwable of(@Nullable Throwable original) {
    return original == null || original instanceof RedactedCause
        ? original
        : new RedactedCause(original);
  }
}
