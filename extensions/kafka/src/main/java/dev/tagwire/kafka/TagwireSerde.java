package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;

/**
 * A {@link TagwireSerializer} and a {@link TagwireDeserializer} for one type. Thread-safe.
 *
 * <p>All three take these properties, where {@code SIDE} is {@code key} or {@code value}:
 *
 * <ul>
 *   <li>{@code tagwire.SIDE.type}: a class, its name, or a {@link Codec}. It is ignored where the
 *       constructor was given a type.
 *   <li>{@code tagwire.codecs}: a {@link Codecs} for that class, or the class of a {@code
 *       Supplier<Codecs>}, or its name.
 *   <li>{@code tagwire.SIDE.confluent.framing}: whether records have Confluent's framing.
 *   <li>{@code tagwire.SIDE.confluent.schema.id}: the id to write. It turns the framing on.
 *   <li>{@code tagwire.SIDE.confluent.message.indexes}: the message's place in that schema, such as
 *       {@code 1,0}. The default is {@code 0}.
 * </ul>
 *
 * @param <T> the type of the keys or values
 */
public final class TagwireSerde<T> implements Serde<T> {
  private final TagwireSerializer<T> serializer;
  private final TagwireDeserializer<T> deserializer;

  /** Makes one that gets its type from {@link #configure}. Kafka calls it. */
  public TagwireSerde() {
    this(Setup.none());
  }

  /**
   * Makes one for a class, with the standard configuration.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be carried
   */
  public TagwireSerde(Class<T> type) {
    this(Codecs.standard().codec(type));
  }

  /** Makes one for a codec's type, with its adapters and limits. */
  public TagwireSerde(Codec<T> codec) {
    this(Setup.of(codec));
  }

  private TagwireSerde(Setup<T> setup) {
    this.serializer = new TagwireSerializer<>(setup);
    this.deserializer = new TagwireDeserializer<>(setup);
  }

  /**
   * Returns a serde that writes maps and sets in their own order, which is faster. It is not for
   * keys: equal ones could then have different bytes.
   */
  public TagwireSerde<T> forValues() {
    return new TagwireSerde<>(serializer.setup().with(Setup.Use.VALUES));
  }

  /**
   * Returns a serde that reads and writes Confluent's framing. It refuses a record that has this id
   * and other indexes, because that holds another message of the schema.
   *
   * @param schemaId the id that the registry has for the schema
   * @param messageIndexes the message's place in that schema; none stands for its first message
   * @throws IllegalArgumentException if a number is negative
   */
  public TagwireSerde<T> withConfluentFraming(int schemaId, int... messageIndexes) {
    return new TagwireSerde<>(
        serializer.setup().framed(ConfluentFraming.writing(schemaId, messageIndexes)));
  }

  @Override
  public void configure(Map<String, ?> configs, boolean isKey) {
    Options options = new Options(configs, isKey);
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
