package dev.tagwire.internal.runtime;

import dev.tagwire.Codec;
import dev.tagwire.DefinitionException;
import dev.tagwire.internal.wire.TextReferences;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Type;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;

/** The one way from Tagwire's other modules to the parts of a codec that are not public API. */
public final class CoreAccess {
  private CoreAccess() {}

  public static Settings settings(CodecsInternals codecs) {
    return codecs.settings();
  }

  public static Settings settings(Codec<?> codec) {
    return ((CodecInternals) codec).settings();
  }

  /** Also finds a codec that was prebuilt beside {@code asker}, as that of a JDK type is. */
  public static Codec<?> codec(CodecsInternals codecs, Type type, Class<?> asker) {
    return codecs.codecFor(type, asker);
  }

  /** Returns private access to a class, in the ways that a configuration has to its messages. */
  public static Lookup privateIn(Class<?> type, CodecsInternals codecs) {
    try {
      return codecs.settings().lookups().privateIn(type);
    } catch (DefinitionFailure closed) {
      throw new DefinitionException(List.of(closed.at(type.getSimpleName())), closed.getCause());
    }
  }

  /**
   * Returns the codec's value of a class, which is made at the first call and then lives as long as
   * the codec. Threads that race may each make one, and all get the first.
   */
  public static <V> V attachment(Codec<?> codec, Class<V> type, Supplier<? extends V> maker) {
    ConcurrentMap<Class<?>, Object> attachments = ((CodecInternals) codec).attachments();
    if (!attachments.containsKey(type)) {
      attachments.putIfAbsent(type, maker.get());
    }
    return type.cast(attachments.get(type));
  }

  /** Encodes a message, and leaves its strings beyond ASCII in {@code texts}. */
  public static <T> byte[] encodeWithReferences(Codec<T> codec, T message, TextReferences texts) {
    return ((CodecInternals) codec).encodeWithReferences(message, texts);
  }
}
