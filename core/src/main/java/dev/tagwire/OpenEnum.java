package dev.tagwire;

import dev.tagwire.internal.model.EnumModel;
import dev.tagwire.internal.model.Problems;
import dev.tagwire.internal.wire.Headroom;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An enum's number, whether or not this version of the enum has a constant for it. Immutable, and
 * compared by enum and number.
 *
 * @param <E> an enum with {@code @EnumValue} on every constant
 */
public final class OpenEnum<E extends Enum<E>> {
  /** It is made on demand, since a static initializer that meets an Error never runs again. */
  private static volatile @Nullable Numbers numbers;

  /** Maps constants to numbers and back. It holds JDK types only, so it pins no class loader. */
  private static final class Numbers extends ClassValue<Map<Object, Object>> {
    @Override
    protected Map<Object, Object> computeValue(Class<?> type) {
      Headroom.require();
      Problems problems = new Problems();
      Map<Object, Object> bothWays = new HashMap<>();
      for (EnumModel.Constant constant : EnumModel.of(type, true, problems).constants()) {
        bothWays.put(constant.value(), constant.number());
        bothWays.put(constant.number(), constant.value());
      }
      if (!problems.isEmpty()) {
        throw new DefinitionException(problems.describe(), null);
      }
      return bothWays;
    }
  }

  private final Class<E> type;
  private final int number;
  private final @Nullable E known;

  private OpenEnum(Class<E> type, int number, @Nullable E known) {
    this.type = type;
    this.number = number;
    this.known = known;
  }

  /**
   * Returns the value for a constant.
   *
   * @throws DefinitionException if the enum's constants are not all numbered
   */
  public static <E extends Enum<E>> OpenEnum<E> of(E constant) {
    Class<E> type = constant.getDeclaringClass();
    int number = (Integer) Objects.requireNonNull(bothWays(type).get(constant));
    return new OpenEnum<>(type, number, constant);
  }

  /**
   * Returns the value for any number.
   *
   * @throws DefinitionException if the enum's constants are not all numbered
   */
  public static <E extends Enum<E>> OpenEnum<E> of(Class<E> type, int number) {
    return new OpenEnum<>(type, number, type.cast(bothWays(type).get(number)));
  }

  private static Map<Object, Object> bothWays(Class<?> type) {
    Numbers known = numbers;
    if (known == null) {
      Headroom.require();
      known = new Numbers();
      numbers = known;
    }
    return known.get(type);
  }

  /** Returns the number on the wire. */
  public int number() {
    return number;
  }

  /** Returns the constant with that number, if there is one. */
  public Optional<E> known() {
    return Optional.ofNullable(known);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof OpenEnum<?> that && type == that.type && number == that.number;
  }

  @Override
  public int hashCode() {
    return number;
  }

  @Override
  public String toString() {
    return known != null ? known.name() : type.getSimpleName() + "(" + number + ")";
  }
}
