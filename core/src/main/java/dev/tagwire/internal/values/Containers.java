package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.Platform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Lets generated code walk any container backwards, and fill one. */
@SuppressWarnings("NonApiType") // With the exact class, generated code binds its calls directly.
public final class Containers {
  // On Android, List.of may give a view, and other views of that class can change.
  private static final Class<?> LIST_OF_FEW =
      Platform.ANDROID ? ArrayList.class : List.of(0).getClass();
  private static final Class<?> LIST_OF_MANY =
      Platform.ANDROID ? ArrayList.class : List.of().getClass();
  private static final Class<?> COPIES = Collections.nCopies(1, 0).getClass();

  private Containers() {}

  /**
   * Returns a list that no other thread may change while it is indexed. Any class but the few known
   * ones may be thread-safe, or a view of such a list, so it is copied in one call.
   */
  public static List<?> indexedList(List<?> list) {
    Class<?> type = list.getClass();
    return type == ArrayList.class
            || type == ObjectList.class
            || type == LIST_OF_MANY
            || type == LIST_OF_FEW
            || type == COPIES
        ? list
        : Arrays.asList(list.toArray());
  }

  public static List<?> indexed(Collection<?> collection) {
    if (collection instanceof List<?> list) {
      return indexedList(list);
    }
    requireNaturalOrder(comparatorOf(collection));
    return Arrays.asList(collection.toArray());
  }

  /** Returns the keys and values, in turn, in iteration order. */
  public static @Nullable Object[] keysAndValues(Map<?, ?> map) {
    requireNaturalOrder(comparatorOf(map));
    // A synchronized map holds its lock during forEach, but not while an iterator runs.
    EntryCollector entries = new EntryCollector(map.size());
    map.forEach(entries);
    return entries.toArray();
  }

  private static final class EntryCollector
      implements BiConsumer<@Nullable Object, @Nullable Object> {
    private @Nullable Object[] all;
    private int count;

    EntryCollector(int expected) {
      all = new Object[2 * expected];
    }

    @Override
    public void accept(@Nullable Object key, @Nullable Object value) {
      // Another thread may have added entries since the map gave its size.
      if (count == all.length) {
        all = Arrays.copyOf(all, 2 * count + 2);
      }
      all[count++] = key;
      all[count++] = value;
    }

    @Nullable Object[] toArray() {
      return count == all.length ? all : Arrays.copyOf(all, count);
    }
  }

  static boolean sorts(Class<?> type) {
    return SortedMap.class.isAssignableFrom(type)
        || SortedSet.class.isAssignableFrom(type)
        || PriorityQueue.class.isAssignableFrom(type)
        || PriorityBlockingQueue.class.isAssignableFrom(type);
  }

  /** Returns null for a container that does not sort, or that sorts in the natural order. */
  static @Nullable Comparator<?> comparatorOf(Object container) {
    Comparator<?> comparator = null;
    if (container instanceof SortedMap<?, ?> map) {
      comparator = map.comparator();
    } else if (container instanceof SortedSet<?> set) {
      comparator = set.comparator();
    } else if (container instanceof PriorityQueue<?> queue) {
      comparator = queue.comparator();
    } else if (container instanceof PriorityBlockingQueue<?> queue) {
      comparator = queue.comparator();
    }
    return comparator == null || comparator.equals(Comparator.naturalOrder()) ? null : comparator;
  }

  private static void requireNaturalOrder(@Nullable Comparator<?> comparator) {
    if (comparator != null) {
      throw ownComparator();
    }
  }

  static Failure ownComparator() {
    return Failure.value(
        "the sorted collection has its own comparator, which cannot be serialized",
        "copy it into a list or a linked collection, or use an adapter");
  }

  public static ArrayList<Object> newList(int room) {
    return new ArrayList<>(room);
  }

  /** Returns {@code list}, or a new one, with room for {@code more} elements. */
  public static ArrayList<Object> withRoom(@Nullable ArrayList<Object> list, int more) {
    if (list == null) {
      return new ArrayList<>(more);
    }
    list.ensureCapacity(list.size() + more);
    return list;
  }

  public static void append(ArrayList<Object> list, Object element) {
    list.add(element);
  }

  public static ArrayList<Object> orEmpty(@Nullable ArrayList<Object> list) {
    return list == null ? new ArrayList<>() : list;
  }

  public static int size(@Nullable ArrayList<?> list) {
    return list == null ? 0 : list.size();
  }

  /** Returns a new array of the class of {@code empty}. */
  public static Object[] toArray(@Nullable ArrayList<Object> list, Object[] empty) {
    Object[] array = Arrays.copyOf(empty, size(list));
    return list == null ? array : list.toArray(array);
  }

  public static Object toCollection(@Nullable ArrayList<Object> list, ContainerFactory factory) {
    Collection<Object> collection = factory.newCollection(size(list));
    if (list != null) {
      collection.addAll(list);
    }
    return collection;
  }
}
