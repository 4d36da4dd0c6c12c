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
 * Where reading begins.
 *
 * @param seal for a saved position, the digest of the block that holds the record before; otherwise
 *     0
 */
public record LogPosition(long record, long seal) {
  private static final Pattern SAVED = Pattern.compile("\uFEFF?\\s*(\\d{1,19})@([0-9a-f]{16})\\s*");

  public static LogPosition at(long record) {
    if (record < 0) {
      throw new IllegalArgumentException("there is no record " + record + "; they count from 0");
    }
    return new LogPosition(record, 0);
  }

  public static LogPosition parse(@Nullable String position) {
    Matcher parts = SAVED.matcher(String.valueOf(position));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + position + "' is no position in a log; pass what LogIterator.position() returned");
    }
    return new LogPosition(
        Long.parseLong(parts.group(1)), HexFormat.fromHexDigitsToLong(parts.group(2)));
  }

  /** A digest tells logs and rewritten blocks apart, and does not give the marker away. */
  static long sealOf(Block block) {
    byte[] header = new byte[Block.HEADER];
    block.writeTo(header);
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(header)).getLong() | 1;
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every JDK has SHA-256", e);
    }
  }

  /** Returns this, with the seal that the file gives it. Throws if it had another. */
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
                + " is of another log, or of records that were lost and replaced; start afresh, or with from(...)");
      }
      return new LogPosition(record, sealOf(block));
    }
    if (seal != 0 && block == null && !scanner.isAdrift()) {
      throw new IOException(
          file.path
              + ": the position "
              + this
              + " lies past the log's "
              + scanner.nextRecord()
              + " records, so it is of another log or of lost records; start afresh, or with from(...)");
    }
    return this;
  }

  @Override
  public String toString() {
    return record + "@" + HexFormat.of().toHexDigits(seal);
  }
}
