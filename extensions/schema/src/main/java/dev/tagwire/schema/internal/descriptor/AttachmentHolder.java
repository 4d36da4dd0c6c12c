package dev.tagwire.schema.internal.descriptor;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;

/**
 * Lets other packages cache objects that they derive from a linked type, such as its public view.
 */
public abstract class AttachmentHolder {
  private final ConcurrentMap<Class<?>, Object> attachments = new ConcurrentHashMap<>();

  AttachmentHolder() {}

  /**
   * Returns the cached value of a class, and creates it if necessary. Racing threads may each
   * create one, but all of them get the first.
   */
  public final <V> V attachment(Class<V> type, Supplier<V> maker) {
    if (!attachments.containsKey(type)) {
      attachments.putIfAbsent(type, maker.get());
    }
    return type.cast(attachments.get(type));
  }
}
