package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Platform;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** A value for each class, made on first use, which does not keep that class alive. */
public abstract class PerClass<V> {
  private final Store<V> store = Platform.ANDROID ? new InMap<>(this) : OnClass.of(this);

  protected PerClass() {}

  /** Threads that race may each make a value, and all get the same one. */
  protected abstract V make(Class<?> type);

  public final V get(Class<?> type) {
    return store.get(type);
  }

  private interface Store<V> {
    V get(Class<?> type);
  }

  private static final class OnClass<V> extends ClassValue<V> implements Store<V> {
    private final PerClass<V> maker;

    private OnClass(PerClass<V> maker) {
      this.maker = maker;
    }

    static <V> Store<V> of(PerClass<V> maker) {
      return new OnClass<>(maker);
    }

    @Override
    protected V computeValue(Class<?> type) {
      return maker.make(type);
    }
  }

  /** Android 8 has no {@code ClassValue}, and an app's classes live as long as its process. */
  private static final class InMap<V> implements Store<V> {
    private final Map<Class<?>, V> values = new ConcurrentHashMap<>();
    private final PerClass<V> maker;

    InMap(PerClass<V> maker) {
      this.maker = maker;
    }

    @Override
    public V get(Class<?> type) {
      if (!values.containsKey(type)) {
        values.putIfAbsent(type, maker.make(type));
      }
      return Objects.requireNonNull(values.get(type));
    }
  }
}
