package dev.tagwire.grpc;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.Serializer;
import io.grpc.Drainable;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;

/**
 * Serializes the requests or responses of a {@link MethodDescriptor}. It is immutable and
 * thread-safe.
 *
 * <p>gRPC may encode a request some time after you have sent it, so do not change the request until
 * its call ends.
 *
 * @param <T> the type of the messages
 */
public final class TagwireMarshaller<T> implements MethodDescriptor.Marshaller<T> {
  /**
   * gRPC needs no extra buffer for this stream, because it knows its length and can write itself.
   */
  private static final class Encoded extends ByteArrayInputStream
      implements KnownLength, Drainable {
    Encoded(byte[] bytes) {
      super(bytes);
    }

    @Override
    public int drainTo(OutputStream target) throws IOException {
      return (int) transferTo(target);
    }
  }

  private final Codec<T> codec;

  /**
   * Creates a marshaller for a class, with the default settings.
   *
   * @throws dev.tagwire.DefinitionException if the class cannot be serialized
   */
  public TagwireMarshaller(Class<T> type) {
    this(Serializer.codec(type));
  }

  /** Creates a marshaller that uses a codec, with that codec's adapters and limits. */
  public TagwireMarshaller(Codec<T> codec) {
    GrpcVersion.require();
    this.codec = Objects.requireNonNull(codec, "codec");
  }

  /**
   * Returns the bytes of a message.
   *
   * @throws dev.tagwire.EncodeException if a value in it cannot be written
   */
  @Override
  public InputStream stream(T value) {
    return streamOf(encode(value));
  }

  byte[] encode(T value) {
    return codec.encode(value);
  }

  static InputStream streamOf(byte[] bytes) {
    return new Encoded(bytes);
  }

  /**
   * Decodes a message from a stream.
   *
   * @throws StatusRuntimeException with the status {@code INTERNAL} and the field's path if the
   *     bytes are not valid, or with {@code RESOURCE_EXHAUSTED} if they exceed the codec's size
   *     limit
   */
  @Override
  public T parse(InputStream stream) {
    return decode(read(stream));
  }

  T decode(byte[] bytes) {
    try {
      return codec.decode(bytes);
    } catch (DecodeException e) {
      throw invalid(e);
    }
  }

  byte[] read(InputStream stream) {
    try {
      return readWhole(stream);
    } catch (IOException e) {
      throw invalid(e);
    }
  }

  private static StatusRuntimeException invalid(Exception cause) {
    return Status.INTERNAL
        .withDescription(cause.getMessage())
        .withCause(cause)
        .asRuntimeException();
  }

  private byte[] readWhole(InputStream stream) throws IOException {
    if (!(stream instanceof KnownLength)) {
      byte[] bytes = stream.readNBytes(codec.maxMessageBytes() + 1);
      checkSize(bytes.length);
      return bytes;
    }
    // These bytes have already arrived, so it is safe to allocate an array of this length.
    checkSize(stream.available());
    byte[] bytes = new byte[stream.available()];
    if (stream.readNBytes(bytes, 0, bytes.length) < bytes.length) {
      throw new EOFException("the message is shorter than its " + bytes.length + " bytes");
    }
    return bytes;
  }

  private void checkSize(int size) {
    if (size > codec.maxMessageBytes()) {
      throw Status.RESOURCE_EXHAUSTED
          .withDescription(
              "%s: the message is larger than the limit of %s bytes; raise it with Codecs.builder().maxMessageBytes(...)"
                  .formatted(codec.type().getTypeName(), codec.maxMessageBytes()))
          .asRuntimeException();
    }
  }
}
