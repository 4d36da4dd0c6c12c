package dev.tagwire.kafka;

import dev.tagwire.Codec;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;

/** Finds the position of a message in its {@code .proto} file, as Confluent counts it. */
final class MessageIndexes {
  private MessageIndexes() {}

  static int[] of(Codec<?> codec, Schema schema) {
    MessageType message =
        schema
            .message(codec)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the schema has no message for "
                            + codec.type().getTypeName()
                            + "; give the schema that was registered, with all of its classes"));
    return message.positionInFile().stream().mapToInt(Integer::intValue).toArray();
  }
}
