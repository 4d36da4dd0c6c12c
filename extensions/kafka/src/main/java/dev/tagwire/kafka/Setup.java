package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a serializer or a deserializer works with.
 *
 * @param given whether the type is from a constructor, so that properties leave it alone
 * @param codecs they give the codec of each object where there is no type
 */
record Setup<T>(
    @Nullable Codec<T> codec,
    boolean given,
    Codecs codecs,
    Use use,
    @Nullable ConfluentFraming framing) {
  /** What is written. All but values are sorted. */
  enum Use {
    UNKNOWN,
    KEYS_TOO,
    VALUES;

    /** One object may be configured for both sides. */
    Use and(boolean isKey) {
      return isKey || this == KEYS_TOO ? KEYS_TOO : VALUES;
    }
  }

  static <T> Setup<T> none() {
    return new Setup<>(null, false, Codecs.standard(), Use.UNKNOWN, null);
  }

  /** Kafka does not tell an object from code which side it is on. */
  static <T> Setup<T> of(Codec<T> codec) {
    return new Setup<>(
        Objects.requireNonNull(codec, "codec"), true, Codecs.standard(), Use.KEYS_TOO, null);
  }

  Setup<T> with(Use other) {
    return new Setup<>(codec, given, codecs, other, framing);
  }

  Setup<T> framed(@Nullable ConfluentFraming other) {
    return new Setup<>(codec, given, codecs, use, other);
  }

  Codec<T> writerOf(T data) {
    Codec<T> writer = codec != null ? codec : codecs.codecOf(data);
    return use == Use.VALUES ? writer : writer.deterministic();
  }
}
