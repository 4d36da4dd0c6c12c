package dev.tagwire.kafka;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Deserializer;

/** Refuses a version of Kafka's clients that is older than the oldest one that is tested. */
final class KafkaVersion {
  /** Kafka 3.6 added this method. A version number would not do, as vendors have their own. */
  private static final boolean IS_SUPPORTED =
      Stream.of(Deserializer.class.getMethods())
          .anyMatch(method -> List.of(method.getParameterTypes()).contains(ByteBuffer.class));

  private KafkaVersion() {}

  static void require() {
    if (!IS_SUPPORTED) {
      throw new IllegalStateException(
          "tagwire-kafka needs Kafka 3.6 or later; upgrade org.apache.kafka:kafka-clients");
    }
  }
}
