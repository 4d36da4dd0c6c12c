package dev.tagwire.log;

import dev.tagwire.log.internal.BlockScanner;
import dev.tagwire.log.internal.LogPosition;
import dev.tagwire.log.internal.OpenLog;
import dev.tagwire.log.internal.RecordCursor;
import dev.tagwire.log.internal.RecordSpliterator;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of a log. Open one with {@code RecordLog.read}.
 *
 * <p>A reader is immutable and thread-safe. Each method that returns a reader returns a view of the
 * same open file, and closing any view closes them all.
 *
 * <p>An iterator or a stream holds one block of records in memory. It stops where the file ended
 * when the iterator or stream was created, unless you call {@link #follow}. If reading fails, it
 * throws an {@link java.io.UncheckedIOException}. For a damaged log, the cause of that exception is
 * a {@link DamagedLogException}.
 *
 * @param <T> the type of the records
 */
public final class LogReader<T> implements Iterable<T>, Closeable {
  private final OpenLog<T> reading;
  private final LogPosition start;
  private final @Nullable Consumer<? super Damage> skipper;
  private final boolean follows;

  LogReader(OpenLog<T> reading) {
    this(reading, LogPosition.at(0), null, false);
  }

  private LogReader(
      OpenLog<T> reading,
      LogPosition start,
      @Nullable Consumer<? super Damage> skipper,
      boolean follows) {
    this.reading = reading;
    this.start = start;
    this.skipper = skipper;
    this.follows = follows;
  }

  /**
   * Returns a reader that starts at the record with the given number, which it finds by binary
   * search. If the number is beyond the end of the log, there are no records to read.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public LogReader<T> from(long record) {
    return new LogReader<>(reading, LogPosition.at(record), skipper, follows);
  }

  /**
   * Returns a reader that starts at a position saved from {@link LogIterator#position}. Reading
   * fails if the record before that position is no longer the same.
   *
   * @throws IllegalArgumentException if the string is not such a position
   */
  public LogReader<T> resume(String position) {
    return new LogReader<>(reading, LogPosition.parse(position), skipper, follows);
  }

  /**
   * Returns a reader that continues after damage, and tells the listener what was lost. A parallel
   * stream calls the listener from its worker threads.
   */
  public LogReader<T> skipDamage(Consumer<? super Damage> listener) {
    return new LogReader<>(reading, start, Objects.requireNonNull(listener), follows);
  }

  /**
   * Returns a reader that waits for more records at the end of the log. Closing the reader ends the
   * iteration normally. Interrupting the waiting thread ends it with an exception.
   */
  public LogReader<T> follow() {
    return new LogReader<>(reading, start, skipper, true);
  }

  /**
   * Returns the number of records in the log, including any that were lost to damage. That is also
   * the number that the next record will get. This method reads only a few blocks.
   */
  public long count() throws IOException {
    BlockScanner scanner = new BlockScanner(reading.file(), skipper, 0);
    scanner.seek(Long.MAX_VALUE);
    scanner.skipAll(0);
    return scanner.nextRecord();
  }

  /** Returns an iterator over the records, in the order in which they were appended. */
  @Override
  public LogIterator<T> iterator() {
    return new LogIterator<>(cursor(), follows);
  }

  /**
   * Returns a spliterator that splits at block boundaries. It does not split if this reader
   * {@linkplain #follow follows} the log.
   */
  @Override
  public Spliterator<T> spliterator() {
    return new RecordSpliterator<>(cursor(), follows);
  }

  /**
   * Returns the records as a stream, which you can make parallel. Closing the stream closes this
   * reader.
   */
  public Stream<T> stream() {
    return StreamSupport.stream(spliterator(), false).onClose(this::close);
  }

  private RecordCursor<T> cursor() {
    try {
      return RecordCursor.open(reading, start, skipper);
    } catch (IOException e) {
      throw RecordCursor.unchecked(e);
    }
  }

  /** Closes the file. Iterators that are waiting for more records then end. */
  @Override
  public void close() {
    try {
      reading.file().close();
    } catch (IOException e) {
      throw RecordCursor.unchecked(e);
    }
  }
}
