package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import java.nio.ByteBuffer;
import java.util.UUID;

/** A UUID as sixteen bytes, big-endian. */
public record UuidBytes() implements Adapter<UUID, byte[]> {
  @Override
  public byte[] toWire(UUID value) {
    return ByteBuffer.allocate(16)
        .putLong(value.getMostSignificantBits())
        .putLong(value.getLeastSignificantBits())
        .array();
  }

  @Override
  public UUID fromWire(byte[] wire) {
    if (wire.length != 16) {
      throw Failure.value(
          "a UUID has 16 bytes, not " + wire.length,
          "if it was written as text, remove type = BYTES");
    }
    ByteBuffer bytes = ByteBuffer.wrap(wire);
    return new UUID(bytes.getLong(), bytes.getLong());
  }
}
