package dev.tagwire.log.internal;

import dev.tagwire.DecodeException;
import dev.tagwire.log.Damage;
import dev.tagwire.log.DamagedLogException;
import dev.tagwire.schema.internal.dynamic.MessageConverter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks from record to record. */
public final class RecordCursor<T> {
  private static final long SHORTEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(50);

  private final OpenLog<T> reading;
  private final LogPosition start;
  private final BlockScanner scanner;
  private final RecordFrames frames = new RecordFrames();

  /**
   * A block that the scanner has passed, but that failed to open. It is kept so that the next call
   * fails again and does not skip it.
   */
  private @Nullable Block unopened;

  private OpenLog.@Nullable Decoder<T> decoder;
  private long decodersSchema = -1;

  private long next;
  private long blockEnd;

  /** The number after the last record that was returned. Skipped damage does not move it. */
  private long position;

  /** The block that is being read, and the block that was read before it. */
  private @Nullable Block current;

  private @Nullable Block previous;

  private RecordCursor(OpenLog<T> reading, LogPosition start, BlockScanner scanner) {
    this.reading = reading;
    this.start = start;
    this.scanner = scanner;
    this.position = start.record();
  }

  public static <T> RecordCursor<T> open(
      OpenLog<T> reading, LogPosition start, @Nullable Consumer<? super Damage> skipper)
      throws IOException {
    BlockScanner scanner = new BlockScanner(reading.file(), skipper, reading.maxBlock);
    if (start.seal() != 0) {
      start.sealedBy(reading.file());
    }
    scanner.seek(start.record());
    return new RecordCursor<>(reading, start, scanner);
  }

  public static UncheckedIOException unchecked(IOException e) {
    return new UncheckedIOException(e.getMessage(), e);
  }

  public boolean hasNext(boolean waits) {
    return next < blockEnd || (waits ? await(Long.MAX_VALUE) : tryAdvance());
  }

  private boolean tryAdvance() {
    try {
      return advance();
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  /**
   * Waits for a record by polling. Watching the file would be no better, because some systems
   * implement that by polling, and others miss writes.
   */
  public boolean await(long nanos) {
    long began = System.nanoTime();
    try {
      for (long pause = SHORTEST_PAUSE; !advance(); pause = Math.min(2 * pause, LONGEST_PAUSE)) {
        scanner.refresh();
        if (advance()) {
          break;
        }
        long left = Math.max(0, nanos) - (System.nanoTime() - began);
        if (left <= 0) {
          return false;
        }
        LockSupport.parkNanos(Math.min(pause, left));
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException(
              reading.file().path + ": the wait for a record was interrupted");
        }
      }
      return true;
    } catch (IOException e) {
      if (reading.file().isClosed()) {
        return false;
      }
      throw unchecked(e);
    }
  }

  private boolean advance() throws IOException {
    while (next == blockEnd) {
      Block block = unopened != null ? unopened : scanner.next(this::isWanted);
      if (block == null) {
        return false;
      }
      unopened = block;
      if (block.isRecords() && isWanted(block)) {
        enter(block);
      }
      unopened = null;
    }
    return true;
  }

  private boolean isWanted(Block block) {
    return !block.isRecords() || block.nextRecord() > start.record();
  }

  private void enter(Block block) throws IOException {
    int length = block.longerLength();
    if (length > reading.maxBlock) {
      throw new IOException(
          reading.file().path
              + ": the block at byte "
              + block.at()
              + " holds "
              + length
              + " bytes, which is more than the size limit; raise it with Codecs.builder().maxMessageBytes(...), or continue from record "
              + block.nextRecord());
    }
    if (decodersSchema != block.schemaOffset()) {
      decoder = reading.decoder(schemaOf(block));
      decodersSchema = block.schemaOffset();
    }
    if (decoder == null && !scanner.skipsDamage()) {
      throw new IOException(
          reading.file().path
              + ": the schema of record "
              + block.firstRecord()
              + " was lost to damage; read it with its class");
    }
    String problem =
        decoder == null
            ? "a block's schema is lost, so its records can only be read with their class"
            : frames.open(scanner.window, block, block.count());
    if (problem != null) {
      scanner.report(block.lost(problem));
      return;
    }
    previous = current;
    current = block;
    blockEnd = block.nextRecord();
    for (next = block.firstRecord(); next < start.record(); next++) {
      frames.step();
    }
  }

  private @Nullable RecordSchema schemaOf(Block block) throws IOException {
    try {
      return reading
          .schemas
          .at(scanner.schemaAt(), block.schemaOffset())
          .map(StoredSchemas.Stored::rooted)
          .orElse(null);
    } catch (DamagedLogException damaged) {
      if (!scanner.skipsDamage()) {
        throw damaged;
      }
      scanner.reportInvalidSchema();
      return null;
    }
  }

  /** Returns the next record. Call it only after {@link #hasNext} has returned true. */
  @SuppressWarnings("NullAway") // A block is entered only with a decoder.
  public T next() {
    int length = frames.step();
    position = ++next;
    try {
      return decoder.decode(frames.bytes, frames.start, length);
    } catch (DecodeException refusal) {
      String where =
          "byte " + refusal.offset() + " of record " + (next - 1) + " in " + reading.file().path;
      throw MessageConverter.moved(refusal, refusal.offset(), where);
    }
  }

  public String position() {
    Block last = current != null && current.firstRecord() < position ? current : previous;
    try {
      return (last != null
              ? new LogPosition(position, LogPosition.sealOf(last))
              : start.sealedBy(reading.file()))
          .toString();
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  /** Hands roughly the second half to a new cursor. Returns null if too little is left. */
  @Nullable RecordCursor<T> split() {
    try {
      BlockScanner rest = scanner.split();
      return rest == null ? null : new RecordCursor<>(reading, start, rest);
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  /** Estimates the remaining work, as the records left in this block plus the bytes after it. */
  long remaining() {
    return blockEnd - next + scanner.remaining();
  }
}
