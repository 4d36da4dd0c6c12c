package dev.tagwire.internal.model;

import java.lang.reflect.Executable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How an object is built.
 *
 * @param creator a constructor or static factory; null where the only member is the object
 * @param arguments for each parameter, a member's index or {@link #ZERO}
 * @param setByCreator the members that the creator is known to set; all others are assigned after
 *     it
 */
public record Construction(
    @Nullable Executable creator, List<Integer> arguments, Set<Integer> setByCreator) {
  /** The argument index for an ignored component, which gets null or zero. */
  public static final int ZERO = -1;

  static final Construction SELF = new Construction(null, List.of(0), Set.of(0));
}
