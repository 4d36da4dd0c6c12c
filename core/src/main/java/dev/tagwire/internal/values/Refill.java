package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Failure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fills a set or a map again once its keys are complete. Setting a {@code @Parent} or running an
 * {@code @AfterDecode} may change a key's hash code, or tell keys apart that were equal until then.
 *
 * @param source what it was filled from: a collection, a map, or a map's keys and values in one
 *     list
 */
record Refill(Object container, Object source, CostLimits limits) {
  @SuppressWarnings("unchecked") // Each container gets its own content back.
  void run() {
    try {
      if (container instanceof Map<?, ?> map) {
        List<@Nullable Object> entries = entries();
        if (!isIntact(map.keySet(), entries.size() / 2)) {
          map.clear();
          KeyedContainers.fill((Map<Object, Object>) map, entries, null, limits);
        }
      } else if (container instanceof Collection<?> keys && source instanceof Collection<?> all) {
        List<Object> elements = new ArrayList<>(all);
        if (!isIntact(keys, elements.size())) {
          keys.clear();
          KeyedContainers.fill((Collection<Object>) keys, elements, null, limits);
        }
      }
    } catch (UnsupportedOperationException e) {
      throw Failure.invalid(
          "a @Parent or an @AfterDecode has changed the keys in an unmodifiable copy of a set or a map",
          "keep the decoded container and do not copy it, or let hashCode and equals use only tagged fields",
          e);
    } catch (RuntimeException e) {
      throw Failure.thrownBy(e, "a key's hashCode or equals");
    }
  }

  private List<@Nullable Object> entries() {
    ArrayList<@Nullable Object> entries = new ArrayList<>();
    if (source instanceof Map<?, ?> map) {
      map.forEach((key, value) -> KeyedContainers.addEntry(entries, key, value));
    } else {
      entries.addAll((Collection<?>) source);
    }
    return entries;
  }

  /** A queue has no quick way to tell. */
  private static boolean isIntact(Collection<?> keys, int size) {
    return keys instanceof Set<?> && keys.size() == size && keys.containsAll(new ArrayList<>(keys));
  }
}
