package dev.tagwire.schema.internal.descriptor;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;

/** Lets higher packages keep what they derive from a linked type, such as its public view. */
public abstract class AttachmentHolder {
  private final ConcurrentMap<Class<?>, Object> attachments = new ConcurrentHashMap<>();

  AttachmentHolder() {}

  /**
   * Returns the one value of a class. Threads that race may each make one, and all get the first.
   */
  public final <V> V attachment(Class<V> type, Supplier<V> maker) {
    if (!attachments.containsKey(type)) {
      attachments.putIfAbsent(type, maker.get());
    }
    return type.cast(attachments.get(type));
  }
}
