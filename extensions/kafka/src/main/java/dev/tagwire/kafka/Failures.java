package dev.tagwire.kafka;

import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** Makes the exception that Kafka's clients expect of a serializer. */
final class Failures {
  private Failures() {}

  static SerializationException of(
      @Nullable String topic, String problem, @Nullable Throwable cause) {
    return new SerializationException(
        topic == null ? problem : "topic " + topic + ": " + problem, cause);
  }
}
