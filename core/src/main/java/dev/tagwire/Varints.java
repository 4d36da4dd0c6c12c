package dev.tagwire;

import dev.tagwire.internal.wire.ForwardVarints;
import dev.tagwire.internal.wire.Platform;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.Words;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * Reads and writes Protobuf's variable-length integers (varints), and converts to and from its
 * zigzag encoding. Use it if your protocol has its own framing. A call that fails leaves the buffer
 * unchanged.
 */
public final class Varints {
  private Varints() {}

  /**
   * Returns how many bytes {@link #write} writes for a value. That is from 1 to 10, and always 10
   * for a negative value.
   */
  public static int sizeOf(long value) {
    return Words.varintSize(value);
  }

  /**
   * Writes the bits of {@code value} at the buffer's position.
   *
   * @throws BufferOverflowException if the buffer has too little room
   */
  public static void write(ByteBuffer target, long value) {
    byte[] bytes = new byte[WireReader.MAX_VARINT_BYTES];
    target.put(bytes, 0, ForwardVarints.put(bytes, 0, value));
  }

  /**
   * Reads the varint at the buffer's position.
   *
   * @throws BufferUnderflowException if the buffer ends inside it
   * @throws DecodeException if it has more than ten bytes or 64 bits
   */
  public static long read(ByteBuffer source) {
    long value = 0;
    for (int i = 0; i < source.remaining(); i++) {
      int next = source.get(source.position() + i);
      if (i == WireReader.MAX_VARINT_BYTES - 1 && (next & ~1) != 0) {
        throw new DecodeException(
            new Problem(
                Problem.Kind.MALFORMED,
                "varint",
                "it has more than ten bytes or 64 bits",
                "check the buffer's position"),
            0,
            null);
      }
      value |= (next & 0x7fL) << (7 * i);
      if (next >= 0) {
        Platform.moveTo(source, source.position() + i + 1);
        return value;
      }
    }
    throw new BufferUnderflowException();
  }

  /**
   * Maps 0, -1, 1, -2 to 0, 1, 2, 3, as {@code sint32} does. The result is unsigned: widen it with
   * {@link Integer#toUnsignedLong} to write it.
   */
  public static int zigzag(int value) {
    return Words.zigzag32(value);
  }

  /** Maps 0, -1, 1, -2 to 0, 1, 2, 3, as {@code sint64} does. */
  public static long zigzag(long value) {
    return Words.zigzag64(value);
  }

  /** Undoes {@link #zigzag(int)}. */
  public static int unzigzag(int value) {
    return Words.unzigzag32(value);
  }

  /** Undoes {@link #zigzag(long)}. */
  public static long unzigzag(long value) {
    return Words.unzigzag64(value);
  }
}
