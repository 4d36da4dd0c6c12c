package dev.tagwire;

/**
 * Encodes objects as Protocol Buffers and decodes them, with the default settings.
 *
 * <pre>{@code
 * record Person(@Field(1) String name, @Field(2) int age) {}
 *
 * byte[] bytes = Serializer.encode(new Person("Ada", 36));
 * Person person = Serializer.decode(bytes, Person.class);
 * }</pre>
 *
 * <p>These methods use {@link Codecs#standard()}. For other settings, build your own {@link
 * Codecs}.
 */
public final class Serializer {
  private Serializer() {}

  /**
   * Encodes {@code message} as Protobuf bytes.
   *
   * @throws DefinitionException if its class cannot be serialized, or is generic. An object does
   *     not keep its type arguments at run time, so use {@link #codec(TypeRef)} for a generic
   *     class.
   * @throws EncodeException if a value in it cannot be encoded
   */
  public static byte[] encode(Object message) {
    return Codecs.standard().codecOf(message).encode(message);
  }

  /**
   * Decodes {@code bytes} as an object of the class {@code type}.
   *
   * @throws DefinitionException if {@code type} cannot be serialized
   * @throws DecodeException if the bytes are not a valid message of that type
   */
  public static <T> T decode(byte[] bytes, Class<T> type) {
    return codec(type).decode(bytes);
  }

  /**
   * Returns the codec of a class. It checks the class and every type that its fields use.
   *
   * @throws DefinitionException if any of those types cannot be serialized
   */
  public static <T> Codec<T> codec(Class<T> type) {
    return Codecs.standard().codec(type);
  }

  /**
   * Returns the codec of a generic type. It checks the type and every type that its fields use.
   *
   * @throws DefinitionException if any of those types cannot be serialized
   */
  public static <T> Codec<T> codec(TypeRef<T> type) {
    return Codecs.standard().codec(type);
  }
}
