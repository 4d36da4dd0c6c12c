package dev.tagwire.log.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adds whole blocks to a file, for one thread at a time. */
final class BlockWriter {
  final LogFile file;
  private final LogOutput output;
  private volatile long end;
  private long nextRecord;
  private long schemaOffset;

  /** The header of the block whose write has failed, and which may be in the file in part. */
  private byte @Nullable [] tornHeader;

  private int tornLength;

  BlockWriter(LogOutput output, long end, long nextRecord, long schemaOffset) {
    this.file = output.file;
    this.output = output;
    this.end = end;
    this.nextRecord = nextRecord;
    this.schemaOffset = schemaOffset;
  }

  /** Writes the file header to an empty file. */
  static BlockWriter start(LogOutput output) throws IOException {
    // The marker is secret, so that no record's author can forge a block.
    byte[] header = LogFile.header(new SecureRandom().nextLong() | 1);
    try {
      output.append(header, LogFile.HEADER);
    } catch (IOException e) {
      throw new IOException(
          output.file.path
              + ": the log's header could not be written ("
              + e.getMessage()
              + "); free some disk space",
          e);
    }
    output.file.identify();
    return new BlockWriter(output, LogFile.HEADER, 0, 0);
  }

  long nextRecord() {
    return nextRecord;
  }

  /** Returns the number of bytes written since the start of the last schema block. */
  long sinceSchema() {
    return end - schemaOffset;
  }

  void writeSchema(ByteBuffer payload) throws IOException {
    int length = payload.remaining();
    byte[] bytes = new byte[Block.HEADER + length];
    payload.get(payload.position(), bytes, Block.HEADER, length);
    long offset = end;
    write(Block.SCHEMA, 0, bytes, length, length, 0);
    schemaOffset = offset;
  }

  /**
   * Writes a block. {@code bytes} has room for the header, followed by the payload. The call can be
   * repeated after a failure.
   */
  void write(int kind, int compression, byte[] bytes, int storedLength, int rawLength, int count)
      throws IOException {
    int checksum = Block.checksum(bytes, Block.HEADER, storedLength);
    Block block =
        new Block(
            end,
            file.marker(),
            end,
            nextRecord,
            schemaOffset,
            count,
            storedLength,
            rawLength,
            kind,
            compression,
            0,
            checksum);
    block.writeTo(bytes);
    boolean torn = endsWithOwnTornBlock();
    if (!torn) {
      checkSize(end);
    }
    try {
      if (torn) {
        output.truncate(end);
      }
      output.append(bytes, Block.HEADER + storedLength);
      tornHeader = null;
    } catch (IOException e) {
      tornHeader = Arrays.copyOf(bytes, Block.HEADER);
      tornLength = Block.HEADER + storedLength;
      throw new IOException(
          file.path
              + ": the records from "
              + nextRecord
              + " on could not be written ("
              + e.getMessage()
              + "); free some disk space and call sync() again, because closing the log now would lose them",
          e);
    }
    // The block is at its stated offset only if nothing else wrote to the file in the meantime.
    checkSize(block.end());
    end = block.end();
    nextRecord += count;
  }

  /**
   * Returns whether the file ends with the remains of this writer's failed write. Another writer
   * may have replaced them, and its blocks must not be truncated.
   */
  private boolean endsWithOwnTornBlock() throws IOException {
    byte[] expected = tornHeader;
    if (expected == null) {
      return false;
    }
    long tail = file.size() - end;
    byte[] found = new byte[Block.HEADER];
    int length = file.read(end, found, 0, Block.HEADER);
    return tail > 0 && tail <= tornLength && Arrays.equals(found, 0, length, expected, 0, length);
  }

  private void checkSize(long expected) throws IOException {
    long size = file.size();
    if (size != expected) {
      throw changedLength(expected, size);
    }
  }

  /** Throws if the file has lost blocks that were written. Any thread may call it. */
  void checkNotTruncated() throws IOException {
    long expected = end;
    long size = file.size();
    if (size < expected) {
      throw changedLength(expected, size);
    }
  }

  private IOException changedLength(long expected, long size) {
    return new IOException(
        file.path
            + ": something else has changed its length from "
            + expected
            + " to "
            + size
            + " bytes; open it again, and to rotate a log close its writer and rename it");
  }
}
