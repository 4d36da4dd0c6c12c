package dev.tagwire;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes and decodes one type. Immutable, thread-safe and re-entrant.
 *
 * <p>Encoding throws {@link EncodeException} and decoding {@link DecodeException}. A call that
 * fails or returns null leaves a buffer's position where it was, and a failed encode writes
 * nothing. A decoded value never shares memory with the input. Streams are neither flushed nor
 * closed.
 *
 * @param <T> the type
 */
public sealed interface Codec<T> permits GeneratedCodec {
  /** Returns the type that this codec was asked for. */
  Type type();

  /** Returns the size of the largest message, so that a caller can refuse one before it is read. */
  int maxMessageBytes();

  /**
   * Returns a codec with the same type and settings that gives equal bytes for equal values. The
   * first call builds it, unless this one is such a codec.
   *
   * @see Codecs.Builder#deterministic
   */
  Codec<T> deterministic();

  /** Returns the bytes of {@code message}. */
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

  /** Returns the length of {@link #encode(Object)}'s result. It costs about as much as that. */
  int sizeOf(T message);

  /** Reads a whole array. */
  T decode(byte[] bytes);

  /**
   * Reads a part of an array.
   *
   * @throws IndexOutOfBoundsException if that part is not inside the array
   */
  T decode(byte[] bytes, int offset, int length);

  /** Reads and consumes what remains of a heap, direct or read-only buffer. */
  T decode(ByteBuffer source);

  /** Reads a stream to its end. */
  T decode(InputStream in) throws IOException;

  /**
   * Reads one length-prefixed message, and no byte more.
   *
   * @return null if the stream ends before the frame's first byte
   */
  @Nullable T decodeDelimited(InputStream in) throws IOException;

  /**
   * Reads and consumes one length-prefixed message.
   *
   * @return null while the frame is incomplete
   */
  @Nullable T decodeDelimited(ByteBuffer source);

  /** Returns what decoding the bytes of {@code base} and then those of {@code update} gives. */
  T merge(T base, T update);
}
