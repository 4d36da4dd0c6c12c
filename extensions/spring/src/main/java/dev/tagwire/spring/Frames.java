package dev.tagwire.spring;

import dev.tagwire.Varints;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.core.codec.DecodingException;

/**
 * Cuts one body into delimited messages, however its chunks fall. It holds one message at most, and
 * one chunk.
 */
final class Frames {
  private final long limit;
  private final Supplier<RuntimeException> tooLarge;
  private ByteBuffer pending = ByteBuffer.allocate(0);

  Frames(long limit, Supplier<RuntimeException> tooLarge) {
    this.limit = limit;
    this.tooLarge = tooLarge;
  }

  /** The result is lazy, so that the messages before a bad one still arrive. */
  Iterable<byte[]> completedBy(byte[] chunk) {
    if (pending.capacity() - pending.limit() < chunk.length) {
      int capacity = (int) Math.min(2L * pending.remaining() + chunk.length, Integer.MAX_VALUE - 8);
      pending = ByteBuffer.allocate(capacity).put(pending).flip();
    }
    int end = pending.limit();
    pending.limit(end + chunk.length).put(end, chunk);
    return () ->
        Stream.generate(this::next)
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .iterator();
  }

  private Optional<byte[]> next() {
    ByteBuffer rest = pending.duplicate();
    long length;
    try {
      length = Varints.read(rest);
    } catch (BufferUnderflowException incomplete) {
      return Optional.empty();
    }
    if (length < 0 || length > limit) {
      throw tooLarge.get();
    }
    if (length > rest.remaining()) {
      return Optional.empty();
    }
    byte[] message = new byte[(int) length];
    pending = rest.get(message);
    return Optional.of(message);
  }

  void end() {
    if (pending.hasRemaining()) {
      throw new DecodingException(
          "the body ends inside a message; send each message after its length, as a varint");
    }
  }
}
