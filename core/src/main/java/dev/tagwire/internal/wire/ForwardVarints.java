package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;

/**
 * Writes a varint from its first byte to its last. Only {@link WireWriter} writes backwards
 * instead.
 */
public final class ForwardVarints {
  private ForwardVarints() {}

  /** Writes at {@code pos}, where the caller has made room, and returns the position after it. */
  public static int put(byte[] buf, int pos, long bits) {
    for (; (bits & ~0x7fL) != 0; bits >>>= 7) {
      buf[pos++] = (byte) (bits | 0x80);
    }
    buf[pos] = (byte) bits;
    return pos + 1;
  }

  /** Appends a tag or a length, which is unsigned. */
  static void append(ByteArrayOutputStream out, int unsigned) {
    byte[] bytes = new byte[WireReader.MAX_VARINT_BYTES];
    out.write(bytes, 0, put(bytes, 0, Integer.toUnsignedLong(unsigned)));
  }
}
