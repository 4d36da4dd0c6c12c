package dev.tagwire.schema.internal.dynamic;

import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Unmodifiable views that convert each value when it is read, so that making one copies nothing.
 */
public final class MappedViews {
  private MappedViews() {}

  public static <S, T> List<T> of(List<S> list, Function<? super S, T> convert) {
    return Collections.unmodifiableList(new ListView<>(list, convert));
  }

  public static <K, S, T> Map<K, T> of(Map<K, S> map, Function<? super S, T> convert) {
    return Collections.unmodifiableMap(new MapView<>(map, convert));
  }

  private static final class ListView<S, T> extends AbstractList<T> implements RandomAccess {
    private final List<S> list;
    private final Function<? super S, T> convert;

    ListView(List<S> list, Function<? super S, T> convert) {
      this.list = list;
      this.convert = convert;
    }

    @Override
    public T get(int index) {
      return convert.apply(list.get(index));
    }

    @Override
    public int size() {
      return list.size();
    }
  }

  private static final class MapView<K, S, T> extends AbstractMap<K, T> {
    private final Map<K, S> map;
    private final Function<? super S, T> convert;

    MapView(Map<K, S> map, Function<? super S, T> convert) {
      this.map = map;
      this.convert = convert;
    }

    @Override
    public @Nullable T get(@Nullable Object key) {
      S value = key == null ? null : map.get(key);
      return value == null ? null : convert.apply(value);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return key != null && map.containsKey(key);
    }

    @Override
    public Set<K> keySet() {
      return map.keySet();
    }

    @Override
    public Set<Entry<K, T>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public Iterator<Entry<K, T>> iterator() {
          return map.entrySet().stream()
              .map(entry -> Map.entry(entry.getKey(), convert.apply(entry.getValue())))
              .iterator();
        }

        @Override
        public int size() {
          return map.size();
        }
      };
    }
  }
}
