package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads keys or values from Protocol Buffers. Thread-safe.
 *
 * <p>A tombstone is null, and zero bytes are the empty message. A bad record is a {@link
 * SerializationException} with a {@link DecodeException} as its cause, unless the fault is in the
 * framing. {@link TagwireSerde} lists the properties.
 *
 * @param <T> the type of the keys or values
 */
public final class TagwireDeserializer<T> implements Deserializer<T> {
  private volatile Setup<T> setup;

  /** Makes one that gets its type from {@link #configure}. Kafka calls it. */
  public TagwireDeserializer() {
    this(Setup.none());
  }

  /**
   * Makes one for a class, with the standard configuration.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be carried
   */
  public TagwireDeserializer(Class<T> type) {
    this(Codecs.standard().codec(type));
  }

  /** Makes one for a codec's type, with its adapters and limits. */
  public TagwireDeserializer(Codec<T> codec) {
    this(Setup.of(codec));
  }

  TagwireDeserializer(Setup<T> setup) {
    this.setup = setup;
  }

  /** Returns a deserializer for records with Confluent's framing, of any id and indexes. */
  public TagwireDeserializer<T> withConfluentFraming() {
    return new TagwireDeserializer<>(setup.framed(ConfluentFraming.READING));
  }

  /**
   * Reads the properties of its side.
   *
   * @throws ConfigException if one is unknown or not valid, or there is no type
   */
  @Override
  public void configure(Map<String, ?> configs, boolean isKey) {
    configure(new Options(configs, isKey));
  }

  void configure(Options options) {
    Setup<T> configured = options.applyTo(setup);
    if (configured.codec() == null) {
      throw options.missingType();
    }
    setup = configured;
  }

  @Override
  public @Nullable T deserialize(@Nullable String topic, byte @Nullable [] data) {
    return data == null ? null : read(topic, ByteBuffer.wrap(data));
  }

  /** Reads a consumer's buffer in place. Its position stays, since Kafka uses it afterwards. */
  @Override
  public @Nullable T deserialize(
      @Nullable String topic, @Nullable Headers headers, @Nullable ByteBuffer data) {
    return data == null ? null : read(topic, data);
  }

  private T read(@Nullable String topic, ByteBuffer data) {
    Setup<T> current = setup;
    Codec<T> codec = current.codec();
    if (codec == null) {
      throw new IllegalStateException(
          "the deserializer has no type; give its constructor a class, or call configure");
    }
    int start =
        current.framing() == null ? data.position() : current.framing().messageStart(data, topic);
    int length = ForeignKeyJoins.isPadding(data, topic) ? 0 : data.limit() - start;
    try {
      return data.hasArray()
          ? codec.decode(data.array(), data.arrayOffset() + start, length)
          : codec.decode(data.slice(start, length));
    } catch (DecodeException e) {
      String problem = current.framing() == null ? ConfluentFraming.notice(data) : null;
      throw Failures.of(topic, problem != null ? problem : String.valueOf(e.getMessage()), e);
    }
  }
}
