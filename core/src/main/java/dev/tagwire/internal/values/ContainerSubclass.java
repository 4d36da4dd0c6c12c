package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.Headroom;
import java.lang.invoke.MethodHandle;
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
  private final CostLimits limits;

  /** Whether another constructor could give an instance another comparator. */
  private final boolean mayDifferInOrder;

  /**
   * Takes a handle on the no-argument constructor, and whether the class has other constructors.
   */
  public ContainerSubclass(
      Class<?> type, MethodHandle constructor, boolean hasOthers, CostLimits limits) {
    this.type = type;
    this.limits = limits;
    Headroom.initialize(ParentLinks.class);
    this.constructor = constructor.asType(MethodType.methodType(Object.class));
    this.mayDifferInOrder = Containers.sorts(type) && hasOthers;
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
        fill((Map<Object, Object>) map, (Map<?, ?>) content);
      } else {
        fill((Collection<Object>) container, (Collection<?>) content);
      }
      ParentLinks.filled(container, content, limits);
      return container;
    } catch (RuntimeException thrown) {
      throw Failure.thrownBy(thrown, "filling the " + type.getSimpleName());
    }
  }

  // Both call the bulk method even for one key, because a subclass may have overridden only that.
  private void fill(Map<Object, Object> map, Map<?, ?> entries) {
    map.clear();
    if (!needsMeter(entries.keySet())) {
      map.putAll(entries);
      return;
    }
    KeyMeter meter = new KeyMeter(map, entries.size(), null, limits);
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      meter.beforeAdding(entry.getKey());
      map.putAll(Map.of(entry.getKey(), entry.getValue()));
      meter.afterAdding(map.size());
    }
  }

  private void fill(Collection<Object> collection, Collection<?> elements) {
    collection.clear();
    if (!needsMeter(elements)) {
      collection.addAll(elements);
      return;
    }
    KeyMeter meter = new KeyMeter(collection, elements.size(), null, limits);
    for (Object element : elements) {
      meter.beforeAdding(element);
      collection.addAll(List.of(element));
      meter.afterAdding(collection.size());
    }
  }

  private boolean needsMeter(Collection<?> keys) {
    Class<?> checked = null;
    for (Object key : keys) {
      if (key.getClass() != checked && KeyedContainers.needsMeter(type, key.getClass())) {
        return true;
      }
      checked = key.getClass();
    }
    return false;
  }

  private Object create() {
    try {
      return (Object) constructor.invokeExact();
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, "the constructor of " + type.getSimpleName());
    }
  }
}
