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
 * Represents {@code google.protobuf.Any}, which holds a message of any type and the name of that
 * type.
 *
 * @param typeUrl a URL that ends with a slash and the type's full name
 * @param value the encoded message
 * @param unknownFields any fields that a later version of {@code Any} has added
 */
public record Any(
    @Field(1) String typeUrl, @Field(2) ByteBuffer value, UnknownFields unknownFields) {
  /**
   * Wraps an object or a {@link dev.tagwire.schema.DynamicMessage} in an {@code Any}. The URL ends
   * with the full name that the message's type has in a schema.
   */
  public static Any pack(Object message) {
    return Views.targetOrNull(message) instanceof SelfDescribingMessage dynamic
        ? of(dynamic.typeName(), dynamic.toByteArray())
        : pack(message, Codecs.standard().codecOf(message));
  }

  /**
   * Wraps a message in an {@code Any}. The URL ends with the full name that the codec's type has in
   * a schema.
   */
  public static <T> Any pack(T message, Codec<T> codec) {
    return of(MessageName.ofRoot(codec), codec.encode(message));
  }

  private static Any of(String typeName, byte[] bytes) {
    return new Any("type.googleapis.com/" + typeName, ByteBuffer.wrap(bytes), UnknownFields.EMPTY);
  }

  /** Returns a view of the encoded message. Reading from the view does not affect this object. */
  @Override
  public ByteBuffer value() {
    return value.duplicate();
  }

  /** Returns a copy that does not share its bytes with this object. */
  public Any deepCopy() {
    return new Any(
        typeUrl,
        ByteBuffer.wrap(value == null ? new byte[0] : ByteBuffers.toArray(value)),
        unknownFields);
  }

  /** Returns the full name of the wrapped message's type. */
  public String typeName() {
    return typeUrl.substring(typeUrl.lastIndexOf('/') + 1);
  }

  /**
   * Decodes the wrapped message. Returns empty if it has another type.
   *
   * @throws dev.tagwire.DecodeException if the bytes are not valid, or if they hold a different
   *     subtype of the same sealed hierarchy
   */
  public <T> Optional<T> unpack(Class<T> type) {
    return unpack(Serializer.codec(type));
  }

  /**
   * Decodes the wrapped message. Returns empty if it has another type.
   *
   * @throws dev.tagwire.DecodeException if the bytes are not valid, or if they hold a different
   *     subtype of the same sealed hierarchy
   */
  public <T> Optional<T> unpack(Codec<T> codec) {
    return typeName().equals(MessageName.ofRoot(codec))
        ? Optional.of(codec.decode(value.duplicate()))
        : Optional.empty();
  }
}
