package dev.tagwire.log.internal;

import dev.tagwire.log.Damage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A block's header, as docs/log-format.md specifies it.
 *
 * @param at the position where the block was found. It equals {@code offset} unless bytes were
 *     inserted or removed before the block.
 */
public record Block(
    long at,
    long marker,
    long offset,
    long firstRecord,
    long schemaOffset,
    int count,
    int storedLength,
    int rawLength,
    int kind,
    int compression,
    int flags,
    int checksum) {
  static final int HEADER = 56;
  static final int SCHEMA = 1;
  static final int RECORDS = 2;
  private static final int FIRST_SKIPPED = 128;

  /** The longest payload, which is the most that LZ4 can compress. */
  static final int MAX_LENGTH = 0x7e000000;

  /** A writer puts more than this into a block only for a single record. */
  static final int USUAL_LENGTH = 1 << 16;

  /** The size of the first four fields, whose values can be predicted from the previous block. */
  static final int FORESEEABLE = 32;

  private static final int CHECKED = HEADER - Integer.BYTES;

  static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static int checksum(byte[] bytes, int start, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, start, length);
    return (int) crc.getValue();
  }

  /** Parses a header. Returns null if its checksum is wrong or its numbers are impossible. */
  static @Nullable Block parse(byte[] bytes, int start, long at) {
    ByteBuffer in = view(bytes).position(start);
    if (in.getInt(start + CHECKED) != checksum(bytes, start, CHECKED)) {
      return null;
    }
    Block block =
        new Block(
            at,
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getInt(),
            in.getInt(),
            in.getInt(),
            in.get() & 0xff,
            in.get() & 0xff,
            in.getChar(),
            in.getInt());
    return block.isPossible() ? block : null;
  }

  private boolean isPossible() {
    return marker != 0
        && (offset | firstRecord | schemaOffset) >>> 62 == 0
        && schemaOffset < offset
        && (count | storedLength | rawLength) >= 0
        && longerLength() <= MAX_LENGTH
        && (compression != 0 || storedLength == rawLength)
        && (kind != SCHEMA || (count == 0 && compression == 0))
        && (kind < FIRST_SKIPPED || count == 0)
        && (kind != RECORDS || (count > 0 && schemaOffset > 0));
  }

  /** Writes this header to the start of an array. */
  void writeTo(byte[] bytes) {
    ByteBuffer out =
        view(bytes).putLong(marker).putLong(offset).putLong(firstRecord).putLong(schemaOffset);
    out.putInt(count).putInt(storedLength).putInt(rawLength);
    out.put((byte) kind).put((byte) compression).putChar((char) flags).putInt(checksum);
    out.putInt(checksum(bytes, 0, CHECKED));
  }

  boolean isKnown() {
    return kind >= FIRST_SKIPPED
        || ((kind == SCHEMA || kind == RECORDS) && compression < Packing.KINDS && flags == 0);
  }

  boolean isRecords() {
    return kind == RECORDS;
  }

  boolean isSchema() {
    return kind == SCHEMA;
  }

  /**
   * Returns the larger of the stored and the decompressed length. Limits apply to that length,
   * because both forms are held in memory.
   */
  int longerLength() {
    return Math.max(storedLength, rawLength);
  }

  long payloadAt() {
    return at + HEADER;
  }

  long end() {
    return at + HEADER + storedLength;
  }

  long nextRecord() {
    return firstRecord + count;
  }

  boolean isInPlace() {
    return at == offset;
  }

  Damage lost(String problem) {
    return new Damage(at, end() - at, firstRecord, OptionalLong.of(count), problem);
  }
}
