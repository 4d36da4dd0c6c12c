package dev.tagwire.log.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The position at which reading begins.
 *
 * @param seal for a saved position, the digest of the block that holds the previous record, and
 *     otherwise 0
 */
public record LogPosition(long record, long seal) {
  private static final Pattern SAVED = Pattern.compile("\uFEFF?\\s*(\\d{1,19})@([0-9a-f]{16})\\s*");

  public static LogPosition at(long record) {
    if (record < 0) {
      throw new IllegalArgumentException(
          "there is no record " + record + "; records are numbered from 0");
    }
    return new LogPosition(record, 0);
  }

  public static LogPosition parse(@Nullable String position) {
    Matcher parts = SAVED.matcher(String.valueOf(position));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + position + "' is not a log position; pass what LogIterator.position() returned");
    }
    return new LogPosition(
        Long.parseLong(parts.group(1)), HexFormat.fromHexDigitsToLong(parts.group(2)));
  }

  /**
   * Returns a digest of a block's header. It distinguishes different logs and rewritten blocks,
   * without revealing the secret marker.
   */
  static long sealOf(Block block) {
    byte[] header = new byte[Block.HEADER];
    block.writeTo(header);
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(header)).getLong() | 1;
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every JDK has SHA-256", e);
    }
  }

  /**
   * Returns this position with the seal computed from the file. Throws if the position already has
   * a different seal.
   */
  LogPosition sealedBy(LogFile file) throws IOException {
    BlockScanner scanner = new BlockScanner(file, reportedByTheWalk -> {}, 0);
    scanner.seek(record - 1);
    Block block;
    do {
      block = scanner.next(any -> false);
    } while (block != null && block.nextRecord() < record);
    if (block != null && block.firstRecord() < record) {
      if (seal != 0 && seal != sealOf(block)) {
        throw new IOException(
            file.path
                + ": the position "
                + this
                + " belongs to another log, or to records that were lost and replaced; read from the start, or from a record number with from(...)");
      }
      return new LogPosition(record, sealOf(block));
    }
    if (seal != 0 && block == null && !scanner.isAdrift()) {
      throw new IOException(
          file.path
              + ": the position "
              + this
              + " is beyond the log's "
              + scanner.nextRecord()
              + " records, so it belongs to another log or to records that were lost; read from the start, or from a record number with from(...)");
    }
    return this;
  }

  @Override
  public String toString() {
    return record + "@" + HexFormat.of().toHexDigits(seal);
  }
}
