package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.TagwireException;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes keys or values as Protocol Buffers, and null as a tombstone. Thread-safe.
 *
 * <p>Maps and sets are sorted, so equal keys share a partition. Only one that is known to be for
 * values leaves them in their own order, except where a foreign-key join hashes them. {@link
 * TagwireSerde} lists the properties.
 *
 * @param <T> the type of the keys or values
 */
public final class TagwireSerializer<T> implements Serializer<T> {
  private volatile Setup<T> setup;

  /** Makes one that writes each object as its own class, unless {@link #configure} names a type. */
  public TagwireSerializer() {
    this(Setup.none());
  }

  /**
   * Makes one for a class, with the standard configuration.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be carried
   */
  public TagwireSerializer(Class<T> type) {
    this(Codecs.standard().codec(type));
  }

  /** Makes one for a codec's type, with its adapters and limits. */
  public TagwireSerializer(Codec<T> codec) {
    this(Setup.of(codec));
  }

  TagwireSerializer(Setup<T> setup) {
    this.setup = setup;
  }

  Setup<T> setup() {
    return setup;
  }

  /**
   * Reads the properties of its side.
   *
   * @throws ConfigException if one is unknown or not valid
   */
  @Override
  public void configure(Map<String, ?> configs, boolean isKey) {
    configure(new Options(configs, isKey));
  }

  void configure(Options options) {
    setup = options.applyTo(setup);
  }

  /**
   * Returns the bytes of an object, or null for null.
   *
   * @throws SerializationException with Tagwire's exception as its cause
   */
  @Override
  public byte @Nullable [] serialize(@Nullable String topic, @Nullable T data) {
    if (data == null) {
      return null;
    }
    Setup<T> current = setup;
    try {
      Codec<T> writer = current.writerOf(data);
      byte[] message =
          ForeignKeyJoins.isHashing(topic)
              ? ForeignKeyJoins.bytesToHash(writer, data)
              : writer.encode(data);
      return current.framing() == null
          ? ForeignKeyJoins.padded(message, topic)
          : current.framing().frame(message, topic);
    } catch (TagwireException e) {
      throw Failures.of(topic, String.valueOf(e.getMessage()), e);
    }
  }
}
