package dev.tagwire.schema.internal.tree;

import dev.tagwire.Codec;
import dev.tagwire.Problem;
import dev.tagwire.Serializer;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.schema.wellknown.Empty;

/** A codec's limits, as they apply to text: {@code maxBytes} also counts its characters. */
public record Limits(int maxDepth, int maxBytes, int maxNumberChars) {
  /** Those of a message without a class. */
  public static final Limits STANDARD = of(Serializer.codec(Empty.class));

  public static Limits of(Codec<?> codec) {
    Settings settings = CoreAccess.settings(codec);
    return new Limits(settings.maxDepth(), settings.maxMessageBytes(), settings.maxNumberChars());
  }

  public void checkText(long chars) {
    if (chars > maxBytes) {
      throw Failure.of(
          Problem.Kind.TOO_LARGE,
          "the text is longer than the limit of " + maxBytes + " characters",
          "raise it with Codecs.builder().maxMessageBytes(...)");
    }
  }

  public void checkNumber(int chars) {
    if (chars > maxNumberChars) {
      throw Failure.of(
          Problem.Kind.TOO_LARGE,
          "the number is longer than the limit of " + maxNumberChars + " characters",
          "raise it with Codecs.builder().maxNumberChars(...)");
    }
  }

  public Problem problem(Failure failure, String root) {
    Problem problem = failure.problem(root);
    return problem.kind() != Problem.Kind.TOO_DEEP
        ? problem
        : new Problem(
            problem.kind(),
            problem.path(),
            "the message is nested past the depth limit of " + maxDepth,
            "raise it for a class with Codecs.builder().maxDepth(...)");
  }

  public static String sentence(Failure failure) {
    return failure.problem("").description() + "; " + failure.problem("").advice();
  }
}
