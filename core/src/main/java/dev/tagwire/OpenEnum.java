package dev.tagwire;

import dev.tagwire.internal.values.EnumNumbers;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds the number of an enum constant, even if this version of the enum has no constant with that
 * number. Instances are immutable. Two are equal if they have the same enum class and number.
 *
 * @param <E> an enum with {@code @EnumValue} on every constant
 */
public final class OpenEnum<E extends Enum<E>> {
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
    int number = (Integer) Objects.requireNonNull(EnumNumbers.bothWays(type).get(constant));
    return new OpenEnum<>(type, number, constant);
  }

  /**
   * Returns the value for any number.
   *
   * @throws DefinitionException if the enum's constants are not all numbered
   */
  public static <E extends Enum<E>> OpenEnum<E> of(Class<E> type, int number) {
    return new OpenEnum<>(type, number, type.cast(EnumNumbers.bothWays(type).get(number)));
  }

  /** Returns the number that is serialized. */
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
