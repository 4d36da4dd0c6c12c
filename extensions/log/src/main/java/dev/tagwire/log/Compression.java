package dev.tagwire.log;

/**
 * The compression that a writer applies to each block of records. A reader detects the compression
 * by itself, and the blocks of one file may use different ones.
 */
public enum Compression {
  /** Stores the records without compression. */
  NONE,
  /** Uses the JDK's Deflate, which needs no other library. */
  DEFLATE,
  /** Uses LZ4. Writers and readers need the library {@code at.yawk.lz4:lz4-java}. */
  LZ4,
  /** Uses Zstandard. Writers and readers need the library {@code com.github.luben:zstd-jni}. */
  ZSTD
}
