package dev.tagwire.kafka;

import static dev.tagwire.kafka.ConfluentFraming.KEY_HEADER;
import static dev.tagwire.kafka.ConfluentFraming.VALUE_HEADER;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Deserializes Kafka keys or values from Protocol Buffers. It is thread-safe.
 *
 * <p>A tombstone is returned as null, and zero bytes are decoded as the empty message. An invalid
 * record causes a {@link SerializationException}. Its cause is a {@link DecodeException}, unless
 * the error is in Confluent's framing. {@link TagwireSerde} lists the configuration properties.
 *
 * @param <T> the type of the keys or values
 */
public final class TagwireDeserializer<T> implements Deserializer<T> {
  private volatile SerdeConfig<T> setup;

  /** Both count until {@link #configure} tells whether it reads keys or values. */
  private volatile List<String> headerNames = List.of(KEY_HEADER, VALUE_HEADER);

  private volatile boolean isConfigured;

  /**
   * Creates a deserializer that gets its type from {@link #configure}. Kafka calls this
   * constructor.
   */
  public TagwireDeserializer() {
    this(SerdeConfig.none());
  }

  /**
   * Creates a deserializer for a class, with the default settings.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be serialized
   */
  public TagwireDeserializer(Class<T> type) {
    this(Codecs.standard().codec(type));
  }

  /** Creates a deserializer that uses a codec, with that codec's adapters and limits. */
  public TagwireDeserializer(Codec<T> codec) {
    this(SerdeConfig.of(codec));
  }

  TagwireDeserializer(SerdeConfig<T> setup) {
    KafkaVersion.require();
    this.setup = setup;
  }

  /**
   * Returns a deserializer for records with Confluent's framing. It accepts any schema id and any
   * message indexes.
   */
  public TagwireDeserializer<T> withConfluentFraming() {
    return new TagwireDeserializer<>(setup.framed(ConfluentFraming.READING));
  }

  /**
   * Reads the properties for keys or for values, as {@code isKey} says.
   *
   * @throws ConfigException if a property is unknown or not valid, or if no type is set
   */
  @Override
  public void configure(Map<String, ?> configs, boolean isKey) {
    configure(new SerdeProperties(configs, isKey));
  }

  void configure(SerdeProperties options) {
    SerdeConfig<T> configured = options.applyTo(setup);
    if (configured.codec() == null) {
      throw options.missingType();
    }
    setup = configured;
    String name = options.isKey ? KEY_HEADER : VALUE_HEADER;
    boolean readsBoth = isConfigured && !headerNames.equals(List.of(name));
    headerNames = readsBoth ? List.of(KEY_HEADER, VALUE_HEADER) : List.of(name);
    isConfigured = true;
  }

  @Override
  public @Nullable T deserialize(@Nullable String topic, byte @Nullable [] data) {
    return deserialize(topic, null, data);
  }

  @Override
  public @Nullable T deserialize(
      @Nullable String topic, @Nullable Headers headers, byte @Nullable [] data) {
    return data == null ? null : read(topic, headers, ByteBuffer.wrap(data));
  }

  /**
   * Decodes directly from a consumer's buffer. It leaves the position unchanged, because Kafka uses
   * the buffer afterwards.
   */
  @Override
  public @Nullable T deserialize(
      @Nullable String topic, @Nullable Headers headers, @Nullable ByteBuffer data) {
    return data == null ? null : read(topic, headers, data);
  }

  private T read(@Nullable String topic, @Nullable Headers headers, ByteBuffer data) {
    SerdeConfig<T> current = setup;
    Codec<T> codec = current.codec();
    if (codec == null) {
      throw new IllegalStateException(
          "the deserializer has no type; give its constructor a class, or call configure");
    }
    int start =
        current.framing() == null
            ? data.position()
            : current.framing().messageStart(data, topic, headers, headerNames);
    int length = ForeignKeyJoins.isPadding(data, topic) ? 0 : data.limit() - start;
    try {
      return data.hasArray()
          ? codec.decode(data.array(), data.arrayOffset() + start, length)
          : codec.decode(data.slice(start, length));
    } catch (DecodeException e) {
      String problem = current.framing() == null ? ConfluentFraming.describeIfFramed(data) : null;
      throw Failures.of(topic, problem != null ? problem : String.valueOf(e.getMessage()), e);
    }
  }
}
