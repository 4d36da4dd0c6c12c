package dev.tagwire.log.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Gathers the records of many threads into blocks, and makes those durable. */
public final class Appender {
  private static final int CAPACITY = Block.HEADER + Block.USUAL_LENGTH;

  /**
   * The schema is repeated after this many bytes. That limits how many records a reader without a
   * class loses if a schema block is damaged.
   */
  private static final int SCHEMA_INTERVAL = 16 << 20;

  private final BlockWriter blocks;
  private final ByteBuffer schema;
  private final @Nullable Packing packing;
  private final LogOutput output;
  private final WriterLock writerLock;

  private final ReentrantLock appending = new ReentrantLock();
  private byte[] pending = new byte[CAPACITY];
  private byte[] packed = new byte[0];
  private int filled = Block.HEADER;
  private int count;
  private boolean closed;

  /**
   * A separate lock, so that appending can continue during a sync. A thread that needs both locks
   * takes this one second.
   */
  private final ReentrantLock syncing = new ReentrantLock();

  private volatile long written;
  private long durable = -1;

  /**
   * Whether {@code close} has synced and checked all records. A sync that was still waiting then
   * has nothing left to check.
   */
  private boolean finished;

  /**
   * The first failure of a sync, which is permanent. The operating system may drop the pages that
   * it failed to write, so a later successful sync would prove nothing.
   */
  private volatile @Nullable IOException failedSync;

  Appender(
      LogOutput output,
      BlockWriter blocks,
      ByteBuffer schema,
      @Nullable Packing packing,
      WriterLock writerLock) {
    this.output = output;
    this.blocks = blocks;
    this.schema = schema;
    this.packing = packing;
    this.writerLock = writerLock;
    this.written = blocks.nextRecord();
  }

  public long append(byte[] record) throws IOException {
    appending.lock();
    try {
      checkUsable();
      if (record.length > CAPACITY - RecordFrames.MAX_PREFIX - filled) {
        makeRoom(record.length);
      }
      filled = RecordFrames.put(pending, filled, record);
      return blocks.nextRecord() + count++;
    } finally {
      appending.unlock();
    }
  }

  private void makeRoom(int length) throws IOException {
    if (length >= Block.MAX_LENGTH - RecordFrames.MAX_PREFIX) {
      throw new IOException(
          blocks.file.path
              + ": a record of "
              + length
              + " bytes is too large for a block; split it into smaller records");
    }
    writePending();
    if (Block.HEADER + RecordFrames.MAX_PREFIX + length > pending.length) {
      pending = new byte[Block.HEADER + RecordFrames.MAX_PREFIX + length];
    }
  }

  private void writePending() throws IOException {
    if (count == 0) {
      return;
    }
    writerLock.renew();
    if (blocks.sinceSchema() > Math.max(SCHEMA_INTERVAL, 100L * schema.remaining())) {
      blocks.writeSchema(schema);
    }
    int length = filled - Block.HEADER;
    int packedLength = packing == null ? length : pack(packing, length);
    if (packing != null && packedLength < length) {
      blocks.write(Block.RECORDS, packing.number(), packed, packedLength, length, count);
    } else {
      blocks.write(Block.RECORDS, 0, pending, length, length, count);
    }
    written = blocks.nextRecord();
    filled = Block.HEADER;
    count = 0;
    if (pending.length > 16 * CAPACITY) {
      packed = new byte[0];
      pending = new byte[CAPACITY];
    }
  }

  private int pack(Packing packing, int length) {
    int room = Block.HEADER + packing.bound(Math.max(length, Block.USUAL_LENGTH));
    if (packed.length < room) {
      packed = new byte[room];
    }
    return packing.pack(pending, length, packed);
  }

  private void checkUsable() throws IOException {
    if (closed) {
      throw new IOException(blocks.file.path + ": the log is closed; open it again");
    }
    checkSyncsHeld();
  }

  private void checkSyncsHeld() throws IOException {
    IOException failure = failedSync;
    if (failure != null) {
      throw new IOException(
          blocks.file.path
              + ": the disk failed to sync ("
              + failure.getMessage()
              + "), so the records after the last successful sync may be lost; close the log, and continue in a new file",
          failure);
    }
  }

  public void flush() throws IOException {
    appending.lock();
    try {
      checkUsable();
      writePending();
    } finally {
      appending.unlock();
    }
  }

  public void sync() throws IOException {
    flush();
    makeDurable(written, false);
  }

  private void makeDurable(long records, boolean closing) throws IOException {
    syncing.lock();
    try {
      if (durable < records) {
        checkSyncsHeld();
        long covered = written;
        try {
          output.force();
          durable = covered;
        } catch (IOException e) {
          failedSync = e;
          checkSyncsHeld();
        }
      }
      if (!finished) {
        checkReadable();
      }
      finished |= closing;
    } finally {
      syncing.unlock();
    }
  }

  /**
   * Throws if the file was deleted, moved or truncated. This runs after the sync, so that it also
   * detects a change made during the sync.
   */
  private void checkReadable() throws IOException {
    if (!output.identity.isInItsFolder()) {
      throw new IOException(
          blocks.file.path
              + ": the file was deleted, replaced or moved to another folder, so readers may never find the records that this writer adds; open the log again, and close its writer before you move it");
    }
    blocks.checkNotTruncated();
  }

  public void close() throws IOException {
    appending.lock();
    try {
      if (!closed) {
        closed = true;
        finish();
      }
    } finally {
      appending.unlock();
    }
  }

  /**
   * Writes the buffered records and closes the log. Earlier blocks are synced even if that write
   * fails.
   */
  @SuppressWarnings("try") // The resources are only there to be closed, in reverse order.
  private void finish() throws IOException {
    try (writerLock;
        output;
        Closeable sync = () -> makeDurable(written, true)) {
      checkSyncsHeld();
      writePending();
    }
  }
}
