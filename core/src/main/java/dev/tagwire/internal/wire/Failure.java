package dev.tagwire.internal.wire;

import dev.tagwire.DecodeException;
import dev.tagwire.DefinitionException;
import dev.tagwire.EncodeException;
import dev.tagwire.Problem;
import dev.tagwire.Problem.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An encode or decode error while it propagates. Each level adds its step to the path. The entry
 * point then turns it into the public exception, which has the stack trace.
 */
@SuppressWarnings("serial") // It never leaves the library.
public final class Failure extends RuntimeException {
  private static final int THROWN_CHARS = 300;
  private static final int STEPS_AT_EACH_END = 3;

  private final Kind kind;
  private final String description;
  private final String advice;
  private final List<String> stepsInnermostFirst = new ArrayList<>();

  /** The indexes of steps. A {@code BitSet} could fail to initialize while the heap is full. */
  private final List<Integer> stepsWithKeys = new ArrayList<>();

  private int offset;

  /** The description without any value, if there is one and the advice has no value either. */
  private @Nullable String withoutValues;

  /** Whether the description may quote other fields than the one in the path. */
  private boolean quotesAnyField;

  private Failure(
      Kind kind, String description, String advice, int offset, @Nullable Throwable cause) {
    super(description, cause, false, false);
    this.kind = kind;
    this.description = description;
    this.advice = advice;
    this.offset = offset;
  }

  public static Failure of(Kind kind, String description, String advice) {
    return new Failure(kind, description, advice, -1, null);
  }

  public static Failure malformed(String description, String advice, int offset) {
    return of(Kind.MALFORMED, description, advice).at(offset);
  }

  public static Failure value(String description, String advice) {
    return of(Kind.INVALID_VALUE, description, advice);
  }

  public static Failure invalid(String description, String advice, Throwable cause) {
    return new Failure(Kind.INVALID_VALUE, description, advice, -1, cause);
  }

  /**
   * Reports a codec that could not be created when its first message occurred. The data is not at
   * fault.
   */
  public static Failure definition(Problem problem, @Nullable Throwable cause) {
    return new Failure(Kind.DEFINITION, problem.description(), problem.advice(), -1, cause);
  }

  /** Wraps what a user's code threw. {@code who} names that code. */
  public static Failure thrownBy(Throwable thrown, String who) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    if (thrown instanceof VirtualMachineError error) {
      throw error;
    }
    String description = who + " threw " + SafeText.shorten(thrown.toString(), THROWN_CHARS);
    return new Failure(Kind.THROWN_BY_USER_CODE, description, "", -1, thrown)
        .quotingAnyField(
            who
                + " threw "
                + thrown.getClass().getName()
                + ", whose message could show a redacted field");
  }

  public static Failure stackOverflow(Throwable cause) {
    return new Failure(
        Kind.TOO_DEEP,
        "the message is nested too deeply for this thread's stack, or is a cycle",
        "lower maxDepth, or use a thread with a larger stack",
        -1,
        cause);
  }

  public static Failure missing(String step, int number, int offset) {
    Failure failure =
        of(
            Kind.MISSING_FIELD,
            "the required field with tag "
                + number
                + " is missing, or has a value that this class does not know",
            "set the field in the program that writes the message, or remove presence = REQUIRED if the field has it");
    return in(failure, step, offset);
  }

  public static Failure tooLarge(int maxBytes) {
    return of(
        Kind.TOO_LARGE,
        "the message is larger than the limit of " + maxBytes + " bytes",
        "raise it with Codecs.builder().maxMessageBytes(...)");
  }

  /**
   * Throws if the depth limit is exceeded. The entry point knows the limit, and writes the final
   * message.
   */
  public static void checkDepth(int depth, int offset) {
    if (depth < 0) {
      throw of(Kind.TOO_DEEP, "nested too deeply", "").at(offset);
    }
  }

  /** Adds {@code step} to the path, and the offset if there is none yet. */
  public static Failure in(Throwable thrown, String step, int offset) {
    Failure failure = thrownBy(thrown, "the value or its container");
    if (!step.isEmpty()) {
      failure.stepsInnermostFirst.add(step);
    }
    if (failure.offset < 0) {
      failure.offset = offset;
    }
    return failure;
  }

  /** Like {@link #in}, for a {@code @Redacted} field. */
  public static Failure inSecret(Throwable thrown, String step, int offset) {
    return in(in(thrown, "", offset).redacted(), step, offset);
  }

  public static Failure inCreator(Throwable thrown, int offset) {
    return in(thrownBy(thrown, "the constructor"), "", offset);
  }

  public static Failure inElement(Throwable thrown, int index) {
    return in(thrown, "[" + index + "]", -1);
  }

  /** Names a map's value by its key, where that is known and safe to print. */
  public static Failure inMapValue(Throwable thrown, @Nullable Object key, int offset) {
    String type = key == null ? "" : key.getClass().getName();
    boolean plain =
        key instanceof Enum<?>
            || type.startsWith("java.lang.")
            || type.startsWith("java.time.")
            || type.equals("java.util.UUID");

    Failure failure =
        in(thrown, plain ? "[" + SafeText.shorten(String.valueOf(key)) + "]" : ".value", offset);
    if (plain) {
      failure.stepsWithKeys.add(failure.stepsInnermostFirst.size() - 1);
    }
    return failure;
  }

  /** Gives the description for a redacted field. The advice must not depend on the value. */
  public Failure ifRedacted(String descriptionWithoutValues) {
    withoutValues = descriptionWithoutValues;
    return this;
  }

  /** Like {@link #ifRedacted}, for a description that may also quote other fields than its own. */
  public Failure quotingAnyField(String descriptionWithoutValues) {
    quotesAnyField = true;
    return ifRedacted(descriptionWithoutValues);
  }

  /** Returns the failure as it may be shown for a message that has a redacted field somewhere. */
  public Failure besideSecrets() {
    return quotesAnyField
        ? reworded(Objects.requireNonNull(withoutValues), advice, getCause())
        : this;
  }

  /**
   * Returns the failure without any value in its text, its path or its cause. A description counts
   * as showing the value unless its kind or {@link #ifRedacted} says otherwise.
   */
  public Failure redacted() {
    boolean showsNoValue =
        kind == Kind.DEFINITION
            || kind == Kind.TOO_DEEP
            || kind == Kind.TOO_LARGE
            || kind == Kind.MISSING_FIELD;
    Failure safe;
    if (showsNoValue) {
      safe = reworded(description, advice, getCause());
    } else if (withoutValues != null) {
      safe =
          reworded(
              withoutValues,
              advice,
              kind == Kind.THROWN_BY_USER_CODE ? RedactedCause.of(getCause()) : null);
    } else {
      String fault =
          kind == Kind.TRUNCATED
              ? "is cut short"
              : kind == Kind.MALFORMED
                  ? "is malformed"
                  : kind == Kind.INVALID_VALUE
                      ? "does not fit its field"
                      : "has a field or a type that is unknown";
      safe = reworded("the redacted value " + fault, "compare it with the field's type", null);
    }
    for (int i : stepsWithKeys) {
      safe.stepsInnermostFirst.set(i, SafeText.REDACTED);
    }
    return safe;
  }

  private Failure reworded(String safeDescription, String safeAdvice, @Nullable Throwable cause) {
    Failure copy = new Failure(kind, safeDescription, safeAdvice, offset, cause);
    copy.stepsInnermostFirst.addAll(stepsInnermostFirst);
    copy.stepsWithKeys.addAll(stepsWithKeys);
    return copy.ifRedacted(safeDescription);
  }

  /** Replaces the offset. This is needed where the offset refers to a copy of the input. */
  public Failure at(int inputOffset) {
    offset = inputOffset;
    return this;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether the bytes are at fault, and not just the value that they stand for. */
  boolean isInBytes() {
    return kind == Kind.MALFORMED || kind == Kind.TRUNCATED || kind == Kind.TOO_DEEP;
  }

  /** Returns the problem, with a path that starts with the name of the root's type. */
  public Problem problem(String root) {
    return new Problem(kind, path(root), description, advice);
  }

  /** Returns the public exception for a message that starts at the index {@code start}. */
  public DecodeException toDecodeException(String root, int maxDepth, int start) {
    return new DecodeException(
        publicProblem(root, maxDepth, ""), Math.max(0, offset - start), getCause());
  }

  public EncodeException toEncodeException(String root, int maxDepth) {
    return new EncodeException(
        publicProblem(
            root,
            maxDepth,
            "break the object cycle if there is one (mark a reference to the owner with @Parent), or "),
        getCause());
  }

  /** It throws a {@link DefinitionException} if the data is not at fault. */
  private Problem publicProblem(String root, int maxDepth, String firstAdviceOnDepth) {
    if (kind == Kind.DEFINITION) {
      throw new DefinitionException(List.of(problem(root)), getCause());
    }
    if (kind != Kind.TOO_DEEP || getCause() != null) {
      return problem(root);
    }
    return new Problem(
        kind,
        path(root),
        "the message is nested past the depth limit of " + maxDepth,
        firstAdviceOnDepth + "raise it with Codecs.builder().maxDepth(...)");
  }

  /** The index into the decoded array, or -1. */
  public int offset() {
    return offset;
  }

  /**
   * Returns the path from {@code root}. If the depth limit was exceeded, the middle is left out.
   */
  private String path(String root) {
    StringBuilder path = new StringBuilder(root);
    int count = stepsInnermostFirst.size();
    for (int i = count - 1; i >= 0; i--) {
      if (kind != Kind.TOO_DEEP || i < STEPS_AT_EACH_END || i >= count - STEPS_AT_EACH_END) {
        path.append(stepsInnermostFirst.get(i));
      } else if (i == STEPS_AT_EACH_END) {
        path.append(".(").append(count - 2 * STEPS_AT_EACH_END).append(" more)");
      }
    }
    return path.toString();
  }
}
