package dev.tagwire;

import dev.tagwire.internal.values.ImmutableContainers;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes defensive copies for the constructor of a class with {@code @Message(immutable = true)}.
 * Unlike {@link List#copyOf}, these methods recognize the unmodifiable collections that decoding
 * creates, and do not copy them again.
 */
public final class Unmodifiable {
  private Unmodifiable() {}

  /**
   * Returns an unmodifiable list of the elements, which later changes to the argument do not
   * affect. Null gives the empty list.
   *
   * @throws NullPointerException if an element is null
   */
  @SuppressWarnings("unchecked") // It has the same elements.
  public static <E> List<E> list(@Nullable Collection<? extends E> elements) {
    return (List<E>) ImmutableContainers.listOf(elements);
  }

  /**
   * Returns an unmodifiable map of the entries in their order, which later changes to the argument
   * do not affect. Null gives the empty map.
   */
  @SuppressWarnings("unchecked") // It has the same entries.
  public static <K, V> Map<K, V> map(@Nullable Map<? extends K, ? extends V> entries) {
    return (Map<K, V>) ImmutableContainers.mapOf(entries);
  }
}
