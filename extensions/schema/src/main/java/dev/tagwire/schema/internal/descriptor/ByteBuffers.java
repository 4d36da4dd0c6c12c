package dev.tagwire.schema.internal.descriptor;

import java.nio.ByteBuffer;

/** Reads a buffer without moving its position. */
public final class ByteBuffers {
  private ByteBuffers() {}

  /** Returns a copy of the remaining bytes. */
  public static byte[] toArray(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    return bytes;
  }
}
