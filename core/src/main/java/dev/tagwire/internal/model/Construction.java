package dev.tagwire.internal.model;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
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
 * @param builder if it is given, the creator returns a builder
 * @param kotlin null unless the object is built in one of Kotlin's own ways
 */
public record Construction(
    @Nullable Executable creator,
    List<Integer> arguments,
    Set<Integer> setByCreator,
    @Nullable Builder builder,
    @Nullable InKotlin kotlin) {
  /** Kotlin's own ways to get an object. */
  public sealed interface InKotlin {}

  /** There is no creator, and a static field has the one instance. */
  public record Singleton(Field instance) implements InKotlin {}

  /**
   * The call goes to a twin of the creator, which takes a bit for each parameter that is to get its
   * default argument.
   *
   * @param parameters those that get it if they have no member, or if its value is null
   */
  public record DefaultArguments(Executable twin, Set<Integer> parameters) implements InKotlin {}

  Construction(
      @Nullable Executable creator,
      List<Integer> arguments,
      Set<Integer> setByCreator,
      @Nullable Builder builder) {
    this(creator, arguments, setByCreator, builder, null);
  }

  Construction with(InKotlin way) {
    return new Construction(creator, arguments, setByCreator, builder, way);
  }

  /** The methods of a builder: one that takes each member, in their order, and the last one. */
  public record Builder(List<Method> setters, Method build) {}

  Construction(@Nullable Executable creator, List<Integer> arguments, Set<Integer> setByCreator) {
    this(creator, arguments, setByCreator, null);
  }

  /** Returns the same without one member, whose parameter gets null. */
  Construction without(int member) {
    List<Integer> kept = new ArrayList<>();
    arguments.forEach(
        index -> kept.add(index == member ? ZERO : index > member ? index - 1 : index));
    Set<Integer> set = new HashSet<>();
    setByCreator.stream()
        .filter(index -> index != member)
        .forEach(index -> set.add(index > member ? index - 1 : index));
    if (builder == null) {
      return new Construction(creator, kept, set, null, kotlin);
    }
    List<Method> setters = new ArrayList<>(builder.setters());
    setters.remove(member);
    return new Construction(creator, kept, set, new Builder(setters, builder.build()));
  }

  /** The argument index for an ignored component, which gets null or zero. */
  public static final int ZERO = -1;

  static final Construction SELF = new Construction(null, List.of(0), Set.of(0));
}
