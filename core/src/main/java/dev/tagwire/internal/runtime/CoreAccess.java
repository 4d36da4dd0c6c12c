package dev.tagwire.internal.runtime;

import dev.tagwire.Codec;
import dev.tagwire.DefinitionException;
import dev.tagwire.internal.wire.TextReferences;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one way from Tagwire's other modules to the parts of a codec that are not public API. */
public final class CoreAccess {
  private CoreAccess() {}

  public static Settings settings(CodecsInternals codecs) {
    return codecs.settings();
  }

  public static Settings settings(Codec<?> codec) {
    return ((CodecInternals) codec).settings();
  }

  /**
   * Returns the codec of a type. It also finds a codec that was prebuilt next to the class {@code
   * asker}, which is where the codec of a JDK type is stored.
   */
  public static Codec<?> codec(CodecsInternals codecs, Type type, Class<?> asker) {
    return codecs.codecFor(type, asker);
  }

  /** Returns a lookup with private access to a class, using the lookups of the configuration. */
  public static Lookup privateIn(Class<?> type, CodecsInternals codecs) {
    try {
      return codecs.settings().lookups().privateIn(type);
    } catch (DefinitionFailure closed) {
      throw new DefinitionException(List.of(closed.at(type.getSimpleName())), closed.getCause());
    }
  }

  /**
   * Returns the object of the class {@code type} that is attached to the codec. The first call
   * creates it, and it lives as long as the codec. Threads that race may each create one, but all
   * return the one stored first.
   */
  public static <V> V attachment(Codec<?> codec, Class<V> type, Supplier<? extends V> maker) {
    return ((CodecInternals) codec).attachments().attachment(type, maker);
  }

  /**
   * Encodes a message, and writes each {@code Lazy} from its value. If {@code texts} is given, the
   * non-ASCII strings go there instead of into the bytes.
   */
  public static <T> byte[] encodeForPrinting(
      Codec<T> codec, T message, @Nullable TextReferences texts) {
    return ((CodecInternals) codec).encodeForPrinting(message, texts);
  }
}
