package dev.tagwire.internal.wire;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An encode or decode error on its way up. Each level adds its step of the path, and the entry
 * point turns it into the public exception, which has the stack trace.
 */
@SuppressWarnings("serial") // It never leaves the library.
public final class Failure extends RuntimeException {
  /** What is at fault. */
  public enum Kind {
    MALFORMED,
    TOO_DEEP,
    VALUE
  }

  private static final int QUOTED_CHARS = 60;
  private static final int THROWN_CHARS = 300;
  private static final int STEPS_AT_EACH_END = 3;

  private final Kind kind;
  private final List<String> stepsInnermostFirst = new ArrayList<>();
  private int offset;

  private Failure(Kind kind, String problem, int offset, @Nullable Throwable cause) {
    super(problem, cause, false, false);
    this.kind = kind;
    this.offset = offset;
  }

  public static Failure malformed(String problem, int offset) {
    return new Failure(Kind.MALFORMED, problem, offset, null);
  }

  public static Failure value(String problem) {
    return new Failure(Kind.VALUE, problem, -1, null);
  }

  /** Wraps what a user's code threw. {@code who} names that code. */
  public static Failure thrownBy(Throwable thrown, String who) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    if (thrown instanceof VirtualMachineError error) {
      throw error;
    }
    return new Failure(
        Kind.VALUE, who + " threw " + shorten(thrown.toString(), THROWN_CHARS), -1, thrown);
  }

  public static Failure invalid(String problem, Throwable cause) {
    return new Failure(Kind.VALUE, problem, -1, cause);
  }

  public static Failure missing(String step, int number, int offset) {
    String problem =
        "the required field with tag "
            + number
            + " is missing, or holds what this class does not know; have the writer set it, or let it be absent";
    return in(value(problem), step, offset);
  }

  public static Failure tooLarge(int maxBytes) {
    return value(
        "the message is larger than the limit of "
            + maxBytes
            + " bytes; raise it with Codecs.builder().maxMessageBytes(...)");
  }

  public static void checkDepth(int depth, int offset) {
    if (depth < 0) {
      throw new Failure(Kind.TOO_DEEP, "nested too deeply", offset, null);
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

    return in(thrown, plain ? "[" + shorten(String.valueOf(key)) + "]" : ".value", offset);
  }

  /** Makes untrusted text fit for a log line. */
  public static String shorten(String text) {
    return shorten(text, QUOTED_CHARS);
  }

  /** It uses no regular expression, whose classes may be unable to initialize on a full stack. */
  private static String shorten(String text, int chars) {
    String head = text.length() > chars ? text.substring(0, chars) + "..." : text;
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < head.length(); ) {
      int c = head.codePointAt(i);
      boolean breaksLine = Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
      boolean loneSurrogate = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
      safe.appendCodePoint(breaksLine || loneSurrogate ? '?' : c);
      i += Character.charCount(c);
    }
    return safe.toString();
  }

  /** Replaces the offset, where it is one into a copy of the input. */
  public Failure at(int inputOffset) {
    offset = inputOffset;
    return this;
  }

  public Kind kind() {
    return kind;
  }

  /** The index into the decoded array, or -1. */
  public int offset() {
    return offset;
  }

  /** The path from {@code root}. One that ran into the depth limit loses its middle. */
  public String path(String root) {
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
