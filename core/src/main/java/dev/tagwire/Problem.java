package dev.tagwire;

import java.io.Serializable;

/**
 * Describes an error in parts that a program can use. Base decisions on {@link #kind()}, because
 * the wording of the description and the advice may change between releases.
 *
 * @param kind the category of the problem
 * @param path the field or class that has the problem, such as {@code Order.lines[2].sku}. A
 *     subtype of a sealed hierarchy is in parentheses, as in {@code Holder.event(Opened).id}.
 * @param description what is wrong
 * @param advice what to do about it, or an empty string if Tagwire cannot know
 */
public record Problem(Kind kind, String path, String description, String advice)
    implements Serializable {
  /** The categories of problem. A later release may add more. */
  public enum Kind {
    /** A class or its annotations cannot be used as they are declared. */
    DEFINITION,
    /** The input is not Protobuf, JSON or the text format at all, or it is damaged. */
    MALFORMED,
    /** The input ends in the middle of a value. */
    TRUNCATED,
    /** More input follows the one message that was expected. */
    TRAILING_INPUT,
    /** The message is nested more deeply than {@code maxDepth} allows. */
    TOO_DEEP,
    /** The message, a number in it, or the cost of decoding it is larger than its limit allows. */
    TOO_LARGE,
    /** A required field is absent. */
    MISSING_FIELD,
    /** The input has a field that the class lacks, and such fields are not to be skipped. */
    UNKNOWN_FIELD,
    /** The input names a subtype, or a type in an {@code Any}, that this program does not know. */
    UNKNOWN_TYPE,
    /** A value does not fit its field. */
    INVALID_VALUE,
    /**
     * A constructor, an adapter or other code of the program threw an exception, which is the
     * cause.
     */
    THROWN_BY_USER_CODE
  }

  /** Returns the same problem with other advice, such as an option of your own program. */
  public Problem withAdvice(String otherAdvice) {
    return new Problem(kind, path, description, otherAdvice);
  }

  /** Returns the problem as an exception's message shows it: {@code path: description; advice}. */
  @Override
  public String toString() {
    return path + ": " + description + (advice.isEmpty() ? "" : "; " + advice);
  }
}
