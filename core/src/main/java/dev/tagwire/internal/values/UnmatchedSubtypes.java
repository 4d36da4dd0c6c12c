package dev.tagwire.internal.values;

import dev.tagwire.Problem.Kind;
import dev.tagwire.internal.wire.Failure;
import java.util.Map;

/**
 * Handles a family's message whose last case is not a subtype of the declared type.
 *
 * @param members the names of the family's classes that do not extend the declared type, by tag
 */
public record UnmatchedSubtypes(
    String declared, Map<Integer, String> members, boolean hasFallback) {
  /**
   * Throws unless the fallback can take the case with the tag {@code number}, which is 0 if no case
   * is set.
   */
  public void check(int number) {
    String member = members.get(number);
    if (member != null) {
      throw Failure.of(
          Kind.UNKNOWN_TYPE,
          "the value is a " + member + ", which is not a " + declared,
          "decode it as the base type of the sealed hierarchy");
    }
    if (!hasFallback) {
      throw Failure.of(
          Kind.UNKNOWN_TYPE,
          (number == 0 ? "no subtype is set" : "the subtype with tag " + number + " is unknown")
              + ", and "
              + declared
              + " has no fallback",
          "add the missing subtype, or decode a base type that has a subtype with @Subtype(fallback = true)");
    }
  }
}
