package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Serializes a user's subclass of a JDK collection or map as that collection or map. */
public final class ContainerSubclass implements Adapter<Object, Object> {
  private final Class<?> type;
  private final MethodHandle constructor;

  /** Whether another constructor could give an instance another comparator. */
  private final boolean mayDifferInOrder;

  /** Takes a lookup with private access to the class. */
  public ContainerSubclass(Class<?> type, Lookup inside)
      throws NoSuchMethodException, IllegalAccessException {
    this.type = type;
    this.constructor =
        inside
            .findConstructor(type, MethodType.methodType(void.class))
            .asType(MethodType.methodType(Object.class));
    this.mayDifferInOrder = Containers.sorts(type) && type.getDeclaredConstructors().length > 1;
  }

  public Class<?> type() {
    return type;
  }

  /** Returns a view that hides any comparator, since the constructor restores that. */
  @Override
  public Object toWire(Object container) {
    ValueChecks.exactClass(container, type);
    if (mayDifferInOrder
        && !Objects.equals(Containers.comparatorOf(container), Containers.comparatorOf(create()))) {
      throw Containers.ownComparator();
    }
    if (container instanceof Map<?, ?> map) {
      return Collections.unmodifiableMap(map);
    }
    if (container instanceof Set<?> set) {
      return Collections.unmodifiableSet(set);
    }
    return container instanceof List<?>
        ? container
        : Collections.unmodifiableCollection((Collection<?>) container);
  }

  /** Clears whatever the constructor has added, because the bytes hold all of the elements. */
  @Override
  @SuppressWarnings("unchecked") // The content was read as the class's own type arguments.
  public Object fromWire(Object content) {
    Object container = create();
    try {
      if (container instanceof Map<?, ?> map) {
        map.clear();
        ((Map<Object, Object>) map).putAll((Map<?, ?>) content);
      } else {
        ((Collection<?>) container).clear();
        ((Collection<Object>) container).addAll((Collection<?>) content);
      }
      return container;
    } catch (RuntimeException thrown) {
      throw Failure.thrownBy(thrown, "filling the " + type.getSimpleName());
    }
  }

  private Object create() {
    try {
      return (Object) constructor.invokeExact();
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, "the constructor of " + type.getSimpleName());
    }
  }
}
