package dev.tagwire.internal.values;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Makes the containers of a class that has {@code @Message(immutable = true)}. */
public final class ImmutableContainers {
  /** Only a codec with a set or a map needs these, so {@link ContainerFactory} initializes them. */
  static final class Empty {
    static final Map<?, ?> MAP = new ImmutableMap<>(Collections.emptyMap());
    static final Set<?> SET = Collections.unmodifiableSet(Collections.emptySet());
    static final Set<?> SORTED_SET = Collections.emptyNavigableSet();
    static final Map<?, ?> SORTED_MAP = Collections.emptyNavigableMap();

    private Empty() {}
  }

  private ImmutableContainers() {}

  /** Whether a field of that type can hold an unmodifiable container. */
  public static boolean canBe(Class<?> declared) {
    return List.of(
            Collection.class,
            List.class,
            Set.class,
            SortedSet.class,
            NavigableSet.class,
            Map.class,
            SortedMap.class,
            NavigableMap.class)
        .contains(declared);
  }

  /** Wraps the decoded set without copying it. The argument is null if there were no elements. */
  public static Set<?> toSet(@Nullable Set<?> set, boolean sorted) {
    if (set == null) {
      return sorted ? Empty.SORTED_SET : Empty.SET;
    }
    return sorted
        ? Collections.unmodifiableNavigableSet((NavigableSet<?>) set)
        : Collections.unmodifiableSet(set);
  }

  /** Wraps the decoded map without copying it. The argument is null if there were no entries. */
  public static Map<?, ?> toMap(@Nullable Map<?, ?> map, boolean sorted) {
    if (map == null) {
      return sorted ? Empty.SORTED_MAP : Empty.MAP;
    }
    return sorted
        ? Collections.unmodifiableNavigableMap((NavigableMap<?, ?>) map)
        : new ImmutableMap<>(map);
  }

  /** Returns the list itself if it is immutable, and else a copy that is. */
  public static List<?> listOf(@Nullable Collection<?> elements) {
    return elements instanceof ImmutableList<?> list ? list : copy(elements);
  }

  private static List<?> copy(@Nullable Collection<?> elements) {
    Object[] source = elements == null ? new Object[0] : elements.toArray();
    if (source.length == 0) {
      return ObjectList.EMPTY;
    }
    boolean oneClass = true;
    for (Object element : source) {
      Objects.requireNonNull(element, "a list of a message cannot hold null");
      oneClass &= element.getClass() == source[0].getClass();
    }
    return oneClass && NumberList.canHold(source[0].getClass())
        ? NumberList.copyOf(Arrays.asList(source))
        : new ObjectList(source, source.length);
  }

  /** Returns the map itself if it is immutable, and else a copy that is. */
  public static Map<?, ?> mapOf(@Nullable Map<?, ?> entries) {
    if (entries instanceof ImmutableMap<?, ?>) {
      return entries;
    }
    return entries == null || entries.isEmpty()
        ? Empty.MAP
        : new ImmutableMap<>(new LinkedHashMap<>(entries));
  }
}
