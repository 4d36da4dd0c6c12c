package dev.tagwire.log.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Searches the first {@code size} bytes of a file for blocks, starting from any position. */
record BlockSearch(FileWindow window, long size) {
  /** Returns the first block that starts in the range and matches, or null. */
  @Nullable Block find(long from, long to, Predicate<Block> wanted) throws IOException {
    long marker = window.file.marker();
    long end = Math.min(to, size - Block.HEADER + 1);
    for (long next = from; next < end; next += FileWindow.STEP) {
      int starts = window.load(next, FileWindow.STEP + Block.HEADER) - Block.HEADER + 1;
      starts = (int) Math.min(Math.min(starts, FileWindow.STEP), end - next);
      ByteBuffer bytes = Block.view(window.bytes);
      for (int i = 0, base = window.index(next); i < starts; i++) {
        // If the marker is unknown, a header is recognized by containing its own offset.
        if (marker != 0
            ? bytes.getLong(base + i) == marker
            : bytes.getLong(base + i + Long.BYTES) == next + i) {
          Block block = window.header(next + i);
          if (block != null && wanted.test(block)) {
            return block;
          }
        }
      }
    }
    return null;
  }

  /**
   * Finds a block whose header states its actual position. That rules out the blocks of a record
   * that contains a copy of its own log.
   */
  @Nullable Block inPlace(long from, long to) throws IOException {
    return find(from, to, Block::isInPlace);
  }

  /**
   * Returns the last block whose first record is not after {@code record}. Its payload may be torn.
   */
  @Nullable Block lastUpTo(long record) throws IOException {
    Block best = null;
    long low = LogFile.HEADER;
    for (long high = size; low < high; ) {
      long middle = low + (high - low) / 2;
      Block block = inPlace(middle, high);
      if (block == null || block.firstRecord() > record) {
        high = middle;
      } else {
        best = block;
        low = block.end();
      }
    }
    return best;
  }
}
