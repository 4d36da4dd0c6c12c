package dev.tagwire.log.internal;

import dev.tagwire.log.Compression;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/**
 * LZ4's block format, in the library's plain Java form, which needs neither Unsafe nor native code.
 */
final class Lz4Packing extends Packing {
  private final LZ4Factory factory = LZ4Factory.safeInstance();

  private Lz4Packing() {
    // Each byte of a match's length adds at most 255 bytes of output.
    super(Compression.LZ4, 255);
  }

  /** Returns the supertype, so that verifying the caller's bytecode does not load this class. */
  static Packing load() {
    return new Lz4Packing();
  }

  @Override
  int bound(int length) {
    return factory.fastCompressor().maxCompressedLength(length);
  }

  @Override
  int pack(byte[] raw, int length, byte[] packed) {
    return factory.fastCompressor().compress(raw, Block.HEADER, length, packed, Block.HEADER);
  }

  @Override
  boolean unpack(byte[] packed, int start, int length, byte[] raw, int rawLength) {
    try {
      return factory.safeDecompressor().decompress(packed, start, length, raw, 0, rawLength)
          == rawLength;
    } catch (LZ4Exception | IndexOutOfBoundsException invalid) {
      return false;
    }
  }
}
