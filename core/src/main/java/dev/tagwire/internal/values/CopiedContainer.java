package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.Headroom;
import java.lang.invoke.MethodHandle;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

/** Serializes one of Guava's immutable containers as the JDK's container that it implements. */
public final class CopiedContainer implements Adapter<Object, Object> {
  private final Class<?> type;
  private final MethodHandle copyOf;

  /** Takes a handle on the static method that makes the container, with erased types. */
  public CopiedContainer(Class<?> type, MethodHandle copyOf) {
    this.type = type;
    this.copyOf = copyOf;
    Headroom.initialize(ParentLinks.class);
  }

  public Class<?> type() {
    return type;
  }

  @Override
  public Object toWire(Object container) {
    Object order = Containers.comparatorOf(container);
    // Guava gives the natural order as a comparator of its own, where the JDK gives null.
    if (order == null
        || !order.equals(
            Containers.comparatorOf(
                fromWire(
                    container instanceof Map<?, ?>
                        ? Collections.emptyMap()
                        : Collections.emptyList())))) {
      return container;
    }
    return container instanceof Map<?, ?> map
        ? Collections.unmodifiableMap(map)
        : Collections.unmodifiableSet((Set<?>) container);
  }

  @Override
  public Object fromWire(Object content) {
    try {
      Object copy = (Object) copyOf.invokeExact(content);
      // The copy cannot be filled again, so no limit applies. This only finds out whether it would
      // have to be.
      ParentLinks.filled(copy, content, new CostLimits(1, 1));
      return copy;
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, "creating the " + type.getSimpleName());
    }
  }
}
