package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.schema.Schema;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;

/**
 * Combines a {@link TagwireSerializer} and a {@link TagwireDeserializer} for one type. It is
 * thread-safe.
 *
 * <pre>{@code
 * Serde<Order> orders = new TagwireSerde<>(Order.class);
 * builder.stream("orders", Consumed.with(Serdes.String(), orders));
 * }</pre>
 *
 * <p>All three classes read these configuration properties, where {@code SIDE} is {@code key} or
 * {@code value}:
 *
 * <ul>
 *   <li>{@code tagwire.SIDE.type} is a class, the name of a class, or a {@link Codec}. It is
 *       ignored if the constructor was given a type.
 *   <li>{@code tagwire.codecs} gives the settings for that class. It is a {@link Codecs}, a class
 *       that implements {@code Supplier<Codecs>}, or the name of such a class.
 *   <li>{@code tagwire.SIDE.confluent.framing} says whether records have Confluent's framing.
 *   <li>{@code tagwire.SIDE.confluent.schema.id} is the schema id to write. Setting it turns the
 *       framing on.
 *   <li>{@code tagwire.SIDE.confluent.message.indexes} is the position of the message in that
 *       schema, such as {@code 1,0}. The default is {@code 0}.
 *   <li>{@code tagwire.SIDE.confluent.schema.classes} lists the classes that the schema was
 *       exported from, so that the position is worked out.
 * </ul>
 *
 * @param <T> the type of the keys or values
 */
public final class TagwireSerde<T> implements Serde<T> {
  private final TagwireSerializer<T> serializer;
  private final TagwireDeserializer<T> deserializer;

  /** Creates a serde that gets its type from {@link #configure}. Kafka calls this constructor. */
  public TagwireSerde() {
    this(SerdeConfig.none());
  }

  /**
   * Creates a serde for a class, with the default settings.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be serialized
   */
  public TagwireSerde(Class<T> type) {
    this(Codecs.standard().codec(type));
  }

  /** Creates a serde that uses a codec, with that codec's adapters and limits. */
  public TagwireSerde(Codec<T> codec) {
    this(SerdeConfig.of(codec));
  }

  private TagwireSerde(SerdeConfig<T> setup) {
    this.serializer = new TagwireSerializer<>(setup);
    this.deserializer = new TagwireDeserializer<>(setup);
  }

  /**
   * Returns a serde that does not sort maps and sets, which is faster. Do not use it for keys,
   * because equal keys could then have different bytes.
   */
  public TagwireSerde<T> forValues() {
    return new TagwireSerde<>(serializer.setup().with(SerdeConfig.Use.VALUES));
  }

  /**
   * Returns a serde that reads and writes Confluent's framing. It rejects a record that has this
   * schema id but different indexes, because that record holds another message type of the schema.
   *
   * @param schemaId the id of the schema in the schema registry
   * @param messageIndexes the position of the message in that schema; pass none for its first
   *     message
   * @throws IllegalArgumentException if a number is negative
   */
  public TagwireSerde<T> withConfluentFraming(int schemaId, int... messageIndexes) {
    return new TagwireSerde<>(
        serializer.setup().framed(ConfluentFraming.writing(schemaId, messageIndexes)));
  }

  /**
   * Returns a serde that reads and writes Confluent's framing, with the message indexes that its
   * type has in a schema.
   *
   * @param schemaId the id of the schema in the schema registry
   * @param registered that schema, such as {@code Schema.of} all the classes that were exported
   * @throws IllegalArgumentException if the id is negative, or the schema lacks this serde's type
   * @throws IllegalStateException if this serde has no type yet, or the schema is a baseline
   */
  public TagwireSerde<T> withConfluentSchema(int schemaId, Schema registered) {
    Codec<T> codec = serializer.setup().codec();
    if (codec == null) {
      throw new IllegalStateException("the serde has no type; give its constructor a class");
    }
    return withConfluentFraming(schemaId, MessageIndexes.of(codec, registered));
  }

  @Override
  public void configure(Map<String, ?> configs, boolean isKey) {
    SerdeProperties options = new SerdeProperties(configs, isKey);
    serializer.configure(options);
    deserializer.configure(options);
  }

  @Override
  public TagwireSerializer<T> serializer() {
    return serializer;
  }

  @Override
  public TagwireDeserializer<T> deserializer() {
    return deserializer;
  }
}
