package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.TagwireException;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Serializes Kafka keys or values as Protocol Buffers, and null as a tombstone. It is thread-safe.
 *
 * <p>It sorts maps and sets, so that equal keys go to the same partition. A serializer that is
 * known to be used only for values does not sort them, except where a foreign-key join hashes the
 * value. {@link TagwireSerde} lists the configuration properties.
 *
 * @param <T> the type of the keys or values
 */
public final class TagwireSerializer<T> implements Serializer<T> {
  private volatile SerdeConfig<T> setup;

  /** It counts as writing values until {@link #configure} says otherwise. */
  private volatile String headerName = ConfluentFraming.VALUE_HEADER;

  /**
   * Creates a serializer that uses the class of each object, unless {@link #configure} sets a type.
   */
  public TagwireSerializer() {
    this(SerdeConfig.none());
  }

  /**
   * Creates a serializer for a class, with the default settings.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be serialized
   */
  public TagwireSerializer(Class<T> type) {
    this(Codecs.standard().codec(type));
  }

  /** Creates a serializer that uses a codec, with that codec's adapters and limits. */
  public TagwireSerializer(Codec<T> codec) {
    this(SerdeConfig.of(codec));
  }

  TagwireSerializer(SerdeConfig<T> setup) {
    KafkaVersion.require();
    this.setup = setup;
  }

  SerdeConfig<T> setup() {
    return setup;
  }

  /**
   * Reads the properties for keys or for values, as {@code isKey} says.
   *
   * @throws ConfigException if a property is unknown or not valid, or if the framing is on without
   *     a schema id
   */
  @Override
  public void configure(Map<String, ?> configs, boolean isKey) {
    SerdeProperties options = new SerdeProperties(configs, isKey);
    SerdeConfig<T> configured = options.applyTo(setup);
    if (configured.framing() != null && !configured.framing().canWrite()) {
      throw options.missingId();
    }
    use(configured, isKey);
  }

  /** A serde may be used only to read, so it needs no schema id. */
  void configure(SerdeProperties options) {
    use(options.applyTo(setup), options.isKey);
  }

  private void use(SerdeConfig<T> configured, boolean isKey) {
    setup = configured;
    headerName = isKey ? ConfluentFraming.KEY_HEADER : ConfluentFraming.VALUE_HEADER;
  }

  /**
   * Encodes an object. It returns null if the object is null. It returns a {@code byte[]} as it is,
   * unless that is the serializer's type, because a dead-letter publisher passes a bad record on in
   * that form.
   *
   * @throws SerializationException if the object cannot be encoded; the cause is Tagwire's
   *     exception
   */
  @Override
  public byte @Nullable [] serialize(@Nullable String topic, @Nullable T data) {
    if (data == null) {
      return null;
    }
    SerdeConfig<T> current = setup;
    if (data instanceof byte[] raw
        && (current.codec() == null || current.codec().type() != byte[].class)) {
      return raw;
    }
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

  /**
   * Encodes an object. If it writes Confluent's prefix, it removes a header with the schema id of
   * an earlier record, which Confluent's readers would prefer.
   */
  @Override
  public byte @Nullable [] serialize(
      @Nullable String topic, @Nullable Headers headers, @Nullable T data) {
    byte[] bytes = serialize(topic, data);
    boolean isPassedOn = data instanceof byte[] raw && raw == bytes;
    if (setup.framing() != null
        && !isPassedOn
        && headers != null
        && headers.lastHeader(headerName) != null) {
      headers.remove(headerName);
    }
    return bytes;
  }
}
