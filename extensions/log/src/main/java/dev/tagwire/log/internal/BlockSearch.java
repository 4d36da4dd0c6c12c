package dev.tagwire.log.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds blocks from any place in the first {@code size} bytes of a file. */
record BlockSearch(FileWindow window, long size) {
  /** The first wanted block that starts in a range. */
  @Nullable Block find(long from, long to, Predicate<Block> wanted) throws IOException {
    long marker = window.file.marker();
    long end = Math.min(to, size - Block.HEADER + 1);
    for (long next = from; next < end; next += FileWindow.STEP) {
      int starts = window.load(next, FileWindow.STEP + Block.HEADER) - Block.HEADER + 1;
      starts = (int) Math.min(Math.min(starts, FileWindow.STEP), end - next);
      ByteBuffer bytes = Block.view(window.bytes);
      for (int i = 0, base = window.index(next); i < starts; i++) {
        // Where the marker is lost, a header gives itself away by its offset.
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

  /** A record may hold a copy of its own log, but the blocks in that are not in their place. */
  @Nullable Block inPlace(long from, long to) throws IOException {
    return find(from, to, Block::isInPlace);
  }

  /** The last block that starts with that record or an earlier one. Its payload may be torn. */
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
