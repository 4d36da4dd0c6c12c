package dev.tagwire.kafka;

import dev.tagwire.Codec;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes the two places where a foreign-key join of Kafka Streams needs more than a valid
 * message. The join compares two hashes of the left value, so equal values need equal bytes. It
 * also sends the right value through an internal topic on which zero bytes mean a tombstone.
 */
final class ForeignKeyJoins {
  /** Field 19000 with the value 0. Protobuf reserves that number, so no message has the field. */
  private static final byte[] PADDING = {(byte) 0xc0, (byte) 0xa3, 0x09, 0x00};

  private static final String VALUE_WRITER = ".foreignkeyjoin.SubscriptionResponseWrapperSerde";

  private ForeignKeyJoins() {}

  /** Whether a value is serialized only to be hashed. No topic of this name exists. */
  static boolean isHashing(@Nullable String topic) {
    return topic != null
        && topic.endsWith("-topic-vh")
        && (topic.endsWith("-subscription-registration-topic-vh")
            || topic.contains("KTABLE-FK-JOIN-SUBSCRIPTION-REGISTRATION-"));
  }

  /**
   * Returns the same bytes for a value and for its copy from a state store, since the join hashes
   * both. Sorting is not enough: a set in a field of the type {@code Collection} comes back as a
   * list, which keeps its order. So this makes that copy first.
   */
  static <T> byte[] bytesToHash(Codec<T> writer, T value) {
    return writer.deterministic().encode(writer.decode(writer.encode(value)));
  }

  /** Returns the message, or padding in place of an empty one that the join would drop. */
  static byte[] padded(byte[] message, @Nullable String topic) {
    return message.length == 0 && isResponseTopic(topic) && isWritingRightValue()
        ? PADDING.clone()
        : message;
  }

  /** Padding is not decoded, because a class may keep or reject unknown fields. */
  static boolean isPadding(ByteBuffer data, @Nullable String topic) {
    return data.remaining() == PADDING.length
        && isResponseTopic(topic)
        && data.equals(ByteBuffer.wrap(PADDING));
  }

  private static boolean isResponseTopic(@Nullable String topic) {
    return topic != null
        && (topic.endsWith("-subscription-response-topic")
            || topic.contains("KTABLE-FK-JOIN-SUBSCRIPTION-RESPONSE-"));
  }

  /**
   * Returns whether the join is writing its right value, by looking at the call stack. The topic's
   * name is not enough: the topic's keys must keep their bytes, a serde created in code is never
   * told whether it is for keys or values, and a user's own topic may have such a name.
   */
  private static boolean isWritingRightValue() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().contains(VALUE_WRITER)));
  }
}
