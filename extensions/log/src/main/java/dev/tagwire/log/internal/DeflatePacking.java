package dev.tagwire.log.internal;

import dev.tagwire.log.Compression;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Deflate compression (RFC 1951), without the zlib wrapper. */
final class DeflatePacking extends Packing {
  DeflatePacking() {
    // A match of 258 bytes takes at least two bits.
    super(Compression.DEFLATE, 258 * 4);
  }

  /**
   * Returns the input's length, because a block that does not get smaller is stored uncompressed.
   */
  @Override
  int bound(int length) {
    return length;
  }

  @Override
  int pack(byte[] raw, int length, byte[] packed) {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      deflater.setInput(raw, Block.HEADER, length);
      deflater.finish();
      int done = 0;
      while (!deflater.finished() && done < length) {
        done += deflater.deflate(packed, Block.HEADER + done, length - done);
      }
      return done;
    } finally {
      deflater.end();
    }
  }

  @Override
  boolean unpack(byte[] packed, int start, int length, byte[] raw, int rawLength) {
    Inflater inflater = new Inflater(true);
    try {
      inflater.setInput(packed, start, length);
      return inflater.inflate(raw, 0, rawLength) == rawLength
          && (inflater.finished() || (inflater.inflate(new byte[1]) == 0 && inflater.finished()))
          && inflater.getRemaining() == 0;
    } catch (DataFormatException invalid) {
      return false;
    } finally {
      inflater.end();
    }
  }
}
