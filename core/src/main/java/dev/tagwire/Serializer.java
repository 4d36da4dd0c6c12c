package dev.tagwire;

/** Encodes and decodes with {@link Codecs#standard()}. */
public final class Serializer {
  private Serializer() {}

  /**
   * Returns the Protobuf bytes of {@code message}.
   *
   * @throws DefinitionException if its class cannot be carried, or is generic: such a value does
   *     not know its type arguments, so ask for a {@link #codec(TypeRef) codec}
   * @throws EncodeException if a value in it cannot be written
   */
  public static byte[] encode(Object message) {
    return Codecs.standard().codecOf(message).encode(message);
  }

  /**
   * Returns the object that {@code bytes} stand for.
   *
   * @throws DefinitionException if {@code type} cannot be carried
   * @throws DecodeException if the bytes are no valid message of that type
   */
  public static <T> T decode(byte[] bytes, Class<T> type) {
    return codec(type).decode(bytes);
  }

  /**
   * Returns the codec of a class, and checks every type that it reaches.
   *
   * @throws DefinitionException if any of those types cannot be carried
   */
  public static <T> Codec<T> codec(Class<T> type) {
    return Codecs.standard().codec(type);
  }

  /**
   * Returns the codec of a generic type, and checks every type that it reaches.
   *
   * @throws DefinitionException if any of those types cannot be carried
   */
  public static <T> Codec<T> codec(TypeRef<T> type) {
    return Codecs.standard().codec(type);
  }
}
