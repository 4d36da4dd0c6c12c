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
  private static final Map<?, ?> EMPTY_MAP = new ImmutableMap<>(Collections.emptyMap());
  private static final Set<?> EMPTY_SET = Collections.unmodifiableSet(Collections.emptySet());
  private static final Set<?> EMPTY_SORTED_SET = Collections.emptyNavigableSet();
  private static final Map<?, ?> EMPTY_SORTED_MAP = Collections.emptyNavigableMap();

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
      return sorted ? EMPTY_SORTED_SET : EMPTY_SET;
    }
    return sorted
        ? Collections.unmodifiableNavigableSet((NavigableSet<?>) set)
        : Collections.unmodifiableSet(set);
  }

  /** Wraps the decoded map without copying it. The argument is null if there were no entries. */
  public static Map<?, ?> toMap(@Nullable Map<?, ?> map, boolean sorted) {
    if (map == null) {
      return sorted ? EMPTY_SORTED_MAP : EMPTY_MAP;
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
        ? EMPTY_MAP
        : new ImmutableMap<>(new LinkedHashMap<>(entries));
  }
}
