package dev.tagwire.internal.values;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * Fills the containers in which a sender could make adding a key slow, under a {@link KeyMeter}.
 */
@SuppressWarnings("NonApiType") // With the exact class, generated code binds its calls directly.
public final class KeyedContainers {
  private KeyedContainers() {}

  /** Returns whether adding such a key to such a container may take more than logarithmic time. */
  static boolean needsMeter(Class<?> container, Class<?> key) {
    if (Enum.class.isAssignableFrom(key) || IdentityHashMap.class.isAssignableFrom(container)) {
      return false;
    }
    if (isSafeKey(key)) {
      return Hashtable.class.isAssignableFrom(container)
          || WeakHashMap.class.isAssignableFrom(container)
          || CopyOnWriteArraySet.class.isAssignableFrom(container);
    }
    return Set.class.isAssignableFrom(container)
        || Map.class.isAssignableFrom(container)
        || Containers.sorts(container);
  }

  /** These are quick to compare, and a hash table orders them if their hash codes are equal. */
  private static boolean isSafeKey(Class<?> key) {
    return key == String.class
        || key == Integer.class
        || key == Long.class
        || key == Boolean.class
        || key == Byte.class
        || key == Short.class
        || key == Character.class
        || key == Float.class
        || key == Double.class
        || key == UUID.class
        || key == Instant.class
        || key == Duration.class;
  }

  public static Object toCollection(
      @Nullable ArrayList<Object> elements,
      @Nullable KeySizes sizes,
      ContainerFactory factory,
      CostLimits limits) {
    Collection<Object> collection = factory.newCollection(Containers.size(elements));
    if (elements != null) {
      fill(collection, elements, sizes, limits);
    }
    return collection;
  }

  static void fill(
      Collection<Object> collection,
      Collection<?> elements,
      @Nullable KeySizes sizes,
      CostLimits limits) {
    KeyMeter meter = new KeyMeter(collection, elements.size(), sizes, limits);
    for (Object element : elements) {
      meter.beforeAdding(element);
      collection.add(element);
      meter.afterAdding(collection.size());
    }
  }

  /** Notes an entry for {@link #toMap}. A null value removes the key. */
  public static void addEntry(
      ArrayList<@Nullable Object> entries, Object key, @Nullable Object value) {
    entries.add(key);
    entries.add(value);
  }

  public static Map<Object, Object> toMap(
      ArrayList<@Nullable Object> entries,
      KeySizes sizes,
      ContainerFactory factory,
      CostLimits limits) {
    Map<Object, Object> map = factory.newMap(entries.size() / 2);
    fill(map, entries, sizes, limits);
    return map;
  }

  static void fill(
      Map<Object, Object> map,
      List<? extends @Nullable Object> entries,
      @Nullable KeySizes sizes,
      CostLimits limits) {
    KeyMeter meter = new KeyMeter(map, entries.size() / 2, sizes, limits);
    for (int i = 0; i < entries.size(); i += 2) {
      Object key = Objects.requireNonNull(entries.get(i));
      Object value = entries.get(i + 1);
      meter.beforeAdding(key);
      if (value == null) {
        map.remove(key);
      } else {
        map.put(key, value);
      }
      meter.afterAdding(map.size());
    }
  }
}
