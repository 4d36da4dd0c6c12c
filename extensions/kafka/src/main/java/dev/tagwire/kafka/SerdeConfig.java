package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of a serializer or a deserializer.
 *
 * @param typeIsFixed whether the type was passed to a constructor, so that properties do not change
 *     it
 * @param codecs supplies the codec for each object if no type is set
 */
record SerdeConfig<T>(
    @Nullable Codec<T> codec,
    boolean typeIsFixed,
    Codecs codecs,
    Use use,
    @Nullable ConfluentFraming framing) {
  /**
   * Whether keys or values are written. Maps and sets are sorted unless it is known to be only
   * values.
   */
  enum Use {
    UNKNOWN,
    KEYS_TOO,
    VALUES;

    /** One object may be configured for both sides. */
    Use and(boolean isKey) {
      return isKey || this == KEYS_TOO ? KEYS_TOO : VALUES;
    }
  }

  static <T> SerdeConfig<T> none() {
    return new SerdeConfig<>(null, false, Codecs.standard(), Use.UNKNOWN, null);
  }

  /**
   * Assumes that keys may be written, because Kafka does not tell an object that was created in
   * code how it is used.
   */
  static <T> SerdeConfig<T> of(Codec<T> codec) {
    return new SerdeConfig<>(
        Objects.requireNonNull(codec, "codec"), true, Codecs.standard(), Use.KEYS_TOO, null);
  }

  SerdeConfig<T> with(Use other) {
    return new SerdeConfig<>(codec, typeIsFixed, codecs, other, framing);
  }

  SerdeConfig<T> framed(@Nullable ConfluentFraming other) {
    return new SerdeConfig<>(codec, typeIsFixed, codecs, use, other);
  }

  Codec<T> writerOf(T data) {
    Codec<T> writer = codec != null ? codec : codecs.codecOf(data);
    return use == Use.VALUES ? writer : writer.deterministic();
  }
}
