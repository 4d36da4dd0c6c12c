package dev.tagwire.log.internal;

import dev.tagwire.log.Compression;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A compression algorithm. Each one that needs another library is a separate subclass, which is
 * loaded only when it is used.
 */
public abstract class Packing {
  /** The compressions, indexed by their numbers in a block's header. */
  private static final List<Compression> NUMBERED =
      List.of(Compression.NONE, Compression.DEFLATE, Compression.LZ4, Compression.ZSTD);

  static final int KINDS = NUMBERED.size();

  final Compression compression;

  /** The highest ratio of decompressed to compressed size that valid input can have. */
  final int maxRatio;

  Packing(Compression compression, int maxRatio) {
    this.compression = compression;
    this.maxRatio = maxRatio;
  }

  static Compression numbered(int number) {
    return NUMBERED.get(number);
  }

  final int number() {
    return NUMBERED.indexOf(compression);
  }

  /** Returns the implementation of a compression, or null for {@code NONE}. */
  public static @Nullable Packing of(Compression compression) throws IOException {
    try {
      return switch (compression) {
        case NONE -> null;
        case DEFLATE -> new DeflatePacking();
        case LZ4 -> Lz4Packing.load();
        case ZSTD -> ZstdPacking.load();
      };
    } catch (LinkageError e) {
      boolean lz4 = compression == Compression.LZ4;
      boolean missing = e.getCause() instanceof ClassNotFoundException;
      String advice =
          !missing
              ? ", which could not be loaded ("
                  + Objects.requireNonNullElse(e.getCause(), e)
                  + "); check that the library supports this platform, and that native access is allowed"
              : Packing.class.getModule().isNamed()
                  ? "; add that dependency, and 'requires "
                      + (lz4 ? "org.lz4.java" : "com.github.luben.zstd_jni")
                      + ";' to your module"
                  : "; add that dependency";
      throw new IOException(
          "the compression "
              + compression
              + " needs "
              + (lz4 ? "at.yawk.lz4:lz4-java" : "com.github.luben:zstd-jni")
              + advice,
          e);
    }
  }

  /** Returns the number of bytes that {@link #pack} needs for its output. */
  abstract int bound(int length);

  /**
   * Compresses a payload, and returns its new length. In both arrays, the payload starts after the
   * room for a header.
   */
  abstract int pack(byte[] raw, int length, byte[] packed);

  /**
   * Decompresses to the start of {@code raw}. Returns whether the input is valid and yields exactly
   * {@code rawLength} bytes.
   */
  abstract boolean unpack(byte[] packed, int start, int length, byte[] raw, int rawLength);
}
