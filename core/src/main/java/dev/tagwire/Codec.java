package dev.tagwire;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes and decodes the objects of one type.
 *
 * <pre>{@code
 * Codec<Order> codec = Serializer.codec(Order.class);
 * byte[] bytes = codec.encode(order);
 * Order copy = codec.decode(bytes);
 * }</pre>
 *
 * <p>A codec is immutable, thread-safe and re-entrant. Encoding throws an {@link EncodeException}
 * if it fails, and decoding throws a {@link DecodeException}.
 *
 * <p>A call that fails or returns null leaves a buffer's position unchanged, and an encode that
 * fails writes nothing. A decoded value never shares memory with the input. A codec neither flushes
 * nor closes a stream.
 *
 * <p>Java serialization ships a codec with its settings and adapters, as Flink, Spark and Beam
 * need. That form is meant for another JVM with the same version of Tagwire, and not for storage.
 *
 * @param <T> the type of the objects
 */
public sealed interface Codec<T> extends Serializable permits GeneratedCodec {
  /** Returns the type that this codec encodes and decodes, as it was requested. */
  Type type();

  /**
   * Returns the size limit for a message in bytes, so that a caller can reject a larger message
   * before reading it.
   */
  int maxMessageBytes();

  /**
   * Returns a codec with the same type and settings that encodes equal values as equal bytes. The
   * first call builds that codec, unless this one is already deterministic.
   *
   * @see Codecs.Builder#deterministic
   */
  Codec<T> deterministic();

  /** Encodes {@code message} into a new array. */
  byte[] encode(T message);

  /**
   * Writes {@code message} at the buffer's position.
   *
   * @throws java.nio.BufferOverflowException if the buffer has too little room
   */
  void encode(T message, ByteBuffer target);

  /** Writes {@code message} to a stream. */
  void encode(T message, OutputStream out) throws IOException;

  /** Writes the length of {@code message} as a varint, and then the message. */
  void encodeDelimited(T message, OutputStream out) throws IOException;

  /**
   * Writes the length of {@code message} as a varint, and then the message.
   *
   * @throws java.nio.BufferOverflowException if the buffer has too little room
   */
  void encodeDelimited(T message, ByteBuffer target);

  /**
   * Returns the length of the array that {@link #encode(Object)} would return. Computing it costs
   * about as much as encoding.
   */
  int sizeOf(T message);

  /** Decodes a whole array as one message. */
  T decode(byte[] bytes);

  /**
   * Decodes a part of an array as one message.
   *
   * @throws IndexOutOfBoundsException if that part is not inside the array
   */
  T decode(byte[] bytes, int offset, int length);

  /**
   * Decodes the remaining bytes of a buffer as one message, and moves the position past them. The
   * buffer may be a heap, direct or read-only buffer.
   */
  T decode(ByteBuffer source);

  /** Reads a stream to its end, and decodes the bytes as one message. */
  T decode(InputStream in) throws IOException;

  /**
   * Decodes one message that is preceded by its length, and reads no byte beyond it.
   *
   * @return the message, or null if the stream ends before the first byte of the length
   */
  @Nullable T decodeDelimited(InputStream in) throws IOException;

  /**
   * Decodes one message that is preceded by its length, and moves the position past it.
   *
   * @return the message, or null if the buffer does not hold all of it yet
   */
  @Nullable T decodeDelimited(ByteBuffer source);

  /**
   * Merges two messages. The result is what you would get by decoding the bytes of {@code base}
   * followed by those of {@code update}.
   */
  T merge(T base, T update);
}
