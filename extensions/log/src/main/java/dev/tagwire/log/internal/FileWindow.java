package dev.tagwire.log.internal;

import java.io.IOException;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The part of a file that one thread has in memory. */
final class FileWindow {
  /**
   * The minimum size of a read, so that one read fetches many small blocks. A read for a large
   * block also fetches the next header.
   */
  static final int STEP = 8192;

  private static final int MAX_IDLE = 1 << 20;

  final LogFile file;
  byte[] bytes = new byte[0];
  private long from;
  private int filled;

  FileWindow(LogFile file) {
    this.file = file;
  }

  /**
   * Loads a range, and returns how many of its bytes the file has. They start at {@link #index}.
   */
  int load(long at, int length) throws IOException {
    if (at < from || at + length > from + filled) {
      int wanted = Math.max(STEP, length + Block.HEADER);
      if (wanted > bytes.length || bytes.length / 4 > Math.max(MAX_IDLE, wanted)) {
        bytes = new byte[wanted + Math.min(wanted / 8, MAX_IDLE)];
      }
      filled = 0;
      from = at;
      filled = file.read(at, bytes, 0, wanted);
    }
    return (int) Math.min(length, from + filled - at);
  }

  int index(long at) {
    return (int) (at - from);
  }

  /**
   * Discards the buffered bytes, because a writer may replace what follows the last intact block.
   */
  void forget() {
    filled = 0;
  }

  /** Returns the header at a position, or null if no block of this log starts there. */
  @Nullable Block header(long at) throws IOException {
    Block block = load(at, Block.HEADER) == Block.HEADER ? Block.parse(bytes, index(at), at) : null;
    return block != null && (block.marker() == file.marker() || file.marker() == 0) ? block : null;
  }

  /**
   * Returns the checksum of a range, reading at most {@code piece} bytes at a time. Returns -1 if
   * the file ends inside the range.
   */
  long checksum(long at, int length, int piece) throws IOException {
    CRC32C crc = new CRC32C();
    for (long next = at, end = at + length; next < end; next += piece) {
      int wanted = (int) Math.min(piece, end - next);
      if (load(next, wanted) < wanted) {
        return -1;
      }
      crc.update(bytes, index(next), wanted);
    }
    return crc.getValue();
  }

  boolean holdsOnlyZeros(long at, long end) throws IOException {
    for (long next = at; next < end; next += Block.USUAL_LENGTH) {
      int length = load(next, (int) Math.min(Block.USUAL_LENGTH, end - next));
      for (int i = index(next), last = i + length; i < last; i++) {
        if (bytes[i] != 0) {
          return false;
        }
      }
    }
    return true;
  }
}
