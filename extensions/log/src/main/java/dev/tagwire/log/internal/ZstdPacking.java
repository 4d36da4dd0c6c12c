package dev.tagwire.log.internal;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import dev.tagwire.log.Compression;

/** Zstandard compression, with one frame for each block. */
final class ZstdPacking extends Packing {
  private final int level = Zstd.defaultCompressionLevel();

  private ZstdPacking() {
    // A run of 128 KiB takes four bytes.
    super(Compression.ZSTD, 1 << 15);
  }

  /** Returns the supertype, so that verifying the caller's bytecode does not load this class. */
  static Packing load() {
    return new ZstdPacking();
  }

  @Override
  int bound(int length) {
    return (int) Zstd.compressBound(length);
  }

  @Override
  int pack(byte[] raw, int length, byte[] packed) {
    return (int)
        Zstd.compressByteArray(
            packed, Block.HEADER, packed.length - Block.HEADER, raw, Block.HEADER, length, level);
  }

  @Override
  boolean unpack(byte[] packed, int start, int length, byte[] raw, int rawLength) {
    try {
      return Zstd.decompressByteArray(raw, 0, rawLength, packed, start, length) == rawLength;
    } catch (ZstdException invalid) {
      return false;
    }
  }
}
