package dev.tagwire.internal.runtime;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;

/** Holds what higher layers derive from an object, for as long as that object lives. */
public class Attachments {
  private final ConcurrentMap<Class<?>, Object> byClass = new ConcurrentHashMap<>();

  public Attachments() {}

  /**
   * Returns the one value of a class. Threads that race may each make one, and all get the first.
   */
  public final <V> V attachment(Class<V> type, Supplier<? extends V> maker) {
    if (!byClass.containsKey(type)) {
      byClass.putIfAbsent(type, maker.get());
    }
    return type.cast(byClass.get(type));
  }
}
