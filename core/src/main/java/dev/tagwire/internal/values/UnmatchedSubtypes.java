package dev.tagwire.internal.values;

import dev.tagwire.Problem.Kind;
import dev.tagwire.internal.wire.Failure;
import java.util.Map;

/**
 * Decides about a family's message that ends on none of the cases of the declared type.
 *
 * @param members by tag, the names of the family's members that are of another type
 */
public record UnmatchedSubtypes(
    String declared, Map<Integer, String> members, boolean hasFallback) {
  /** Returns only if the fallback may take the case of {@code number}, which is 0 for none. */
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
