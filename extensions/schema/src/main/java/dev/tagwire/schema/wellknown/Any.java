package dev.tagwire.schema.wellknown;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.Serializer;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.schema.internal.descriptor.ByteBuffers;
import dev.tagwire.schema.internal.descriptor.MessageName;
import dev.tagwire.schema.internal.descriptor.SelfDescribingMessage;
import dev.tagwire.schema.internal.descriptor.Views;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * {@code google.protobuf.Any}: a message of any type, with that type's name.
 *
 * @param typeUrl ends with a slash and the type's full name
 * @param value the message's bytes
 * @param unknownFields what a later version has added
 */
public record Any(
    @Field(1) String typeUrl, @Field(2) ByteBuffer value, UnknownFields unknownFields) {
  /**
   * Holds an object or a {@link dev.tagwire.schema.DynamicMessage}, under the name that its type
   * has in a schema.
   */
  public static Any pack(Object message) {
    return Views.targetOrNull(message) instanceof SelfDescribingMessage dynamic
        ? of(dynamic.typeName(), dynamic.toByteArray())
        : pack(message, Codecs.standard().codecOf(message));
  }

  /** Holds a message under the name that the codec's type has in a schema. */
  public static <T> Any pack(T message, Codec<T> codec) {
    return of(MessageName.ofRoot(codec), codec.encode(message));
  }

  private static Any of(String typeName, byte[] bytes) {
    return new Any("type.googleapis.com/" + typeName, ByteBuffer.wrap(bytes), UnknownFields.EMPTY);
  }

  /** Returns a view of the message's bytes, so that reading it leaves this one whole. */
  @Override
  public ByteBuffer value() {
    return value.duplicate();
  }

  /** Returns a copy that has bytes of its own. */
  public Any deepCopy() {
    return new Any(
        typeUrl,
        ByteBuffer.wrap(value == null ? new byte[0] : ByteBuffers.toArray(value)),
        unknownFields);
  }

  /** Returns the full name of the type that it holds. */
  public String typeName() {
    return typeUrl.substring(typeUrl.lastIndexOf('/') + 1);
  }

  /**
   * Returns the message, or nothing if it is of another type.
   *
   * @throws dev.tagwire.DecodeException if its bytes are not valid, or of another member of the
   *     family
   */
  public <T> Optional<T> unpack(Class<T> type) {
    return unpack(Serializer.codec(type));
  }

  /**
   * Returns the message, or nothing if it is of another type.
   *
   * @throws dev.tagwire.DecodeException if its bytes are not valid, or of another member of the
   *     family
   */
  public <T> Optional<T> unpack(Codec<T> codec) {
    return typeName().equals(MessageName.ofRoot(codec))
        ? Optional.of(codec.decode(value.duplicate()))
        : Optional.empty();
  }
}
