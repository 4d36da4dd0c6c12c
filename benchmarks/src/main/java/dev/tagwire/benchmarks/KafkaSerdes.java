package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.Serde.Step;
import dev.tagwire.kafka.TagwireSerde;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/** Contenders behind Kafka's interfaces, called as its producer and its consumer call them. */
final class KafkaSerdes {
  private static final String TOPIC = "events";

  private KafkaSerdes() {}

  static Serde<byte[]> ofTagwire(Serde<byte[]> objects, TagwireSerde<Object> serde) {
    return of(objects, serde.serializer(), serde.deserializer());
  }

  /** A peer reads the consumer's buffer in place too, and pays for no registry. */
  static Serde<byte[]> ofPeer(Serde<byte[]> peer, Step<ByteBuffer, Object> reader) {
    Deserializer<Object> deserializer =
        new Deserializer<>() {
          @Override
          public Object deserialize(String topic, byte[] data) {
            return apply(reader, ByteBuffer.wrap(data));
          }

          @Override
          public Object deserialize(String topic, Headers headers, ByteBuffer data) {
            return apply(reader, data);
          }
        };
    return of(peer, (topic, data) -> apply(peer.encode(), data), deserializer);
  }

  private static <A, B> B apply(Step<A, B> step, A input) {
    try {
      return step.apply(input);
    } catch (IOException e) {
      throw new SerializationException(e);
    }
  }

  private static Serde<byte[]> of(
      Serde<byte[]> objects, Serializer<Object> serializer, Deserializer<Object> deserializer) {
    Headers headers = new RecordHeaders();
    return new Serde<>(
        objects.fromMessage(),
        object -> serializer.serialize(TOPIC, headers, object),
        bytes -> deserializer.deserialize(TOPIC, headers, ByteBuffer.wrap(bytes)),
        objects.toMessage());
  }
}
