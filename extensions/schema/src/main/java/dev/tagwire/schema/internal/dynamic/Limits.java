package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.Problem;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.runtime.Settings;

/** A codec's limits, as they apply to text: {@code maxBytes} also counts its characters. */
public record Limits(int maxDepth, int maxBytes, int maxNumberChars) {
  /** Returns the default limits, which apply to dynamic messages. */
  public static Limits standard() {
    return of(CoreAccess.settings(Codecs.standard()));
  }

  public static Limits of(Codec<?> codec) {
    return of(CoreAccess.settings(codec));
  }

  private static Limits of(Settings settings) {
    return new Limits(settings.maxDepth(), settings.maxMessageBytes(), settings.maxNumberChars());
  }

  public void checkText(long chars) {
    if (chars > maxBytes) {
      throw Failures.of(
          Problem.Kind.TOO_LARGE,
          "the text is longer than the limit of " + maxBytes + " characters",
          "raise it with Codecs.builder().maxMessageBytes(...)");
    }
  }

  public void checkNumber(int chars) {
    if (chars > maxNumberChars) {
      throw Failures.of(
          Problem.Kind.TOO_LARGE,
          "the number is longer than the limit of " + maxNumberChars + " characters",
          "raise it with Codecs.builder().maxNumberChars(...)");
    }
  }

  public Problem problem(RuntimeException failure, String root) {
    Problem problem = Failures.problem(failure, root);
    return problem.kind() != Problem.Kind.TOO_DEEP || !problem.advice().isEmpty()
        ? problem
        : new Problem(
            problem.kind(),
            problem.path(),
            "the message is nested more deeply than the depth limit of " + maxDepth,
            "if the message has a class, raise the limit with Codecs.builder().maxDepth(...)");
  }
}
