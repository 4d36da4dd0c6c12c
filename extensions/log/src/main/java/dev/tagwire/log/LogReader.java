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
 * The records of an open log. Immutable and thread-safe: a method that returns a reader returns a
 * view of the same open file, and closing one closes them all.
 *
 * <p>An iterator or a stream holds one block in memory, and ends where the file ended when it was
 * made. It throws {@link java.io.UncheckedIOException}, with a {@link DamagedLogException} inside
 * for damage.
 *
 * @param <T> the records' type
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
   * Starts at a record's number, which a binary search finds. Past the end there are no records.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public LogReader<T> from(long record) {
    return new LogReader<>(reading, LogPosition.at(record), skipper, follows);
  }

  /**
   * Starts at a saved {@link LogIterator#position}. Reading fails unless the record before it is
   * still the same.
   *
   * @throws IllegalArgumentException if the text is no position
   */
  public LogReader<T> resume(String position) {
    return new LogReader<>(reading, LogPosition.parse(position), skipper, follows);
  }

  /**
   * Goes on after damage, and tells the listener what was lost. A parallel stream calls it from its
   * threads.
   */
  public LogReader<T> skipDamage(Consumer<? super Damage> listener) {
    return new LogReader<>(reading, start, Objects.requireNonNull(listener), follows);
  }

  /**
   * Waits at the end for more records. Closing the reader ends that quietly, and an interrupt with
   * an exception.
   */
  public LogReader<T> follow() {
    return new LogReader<>(reading, start, skipper, true);
  }

  /** Returns the number that the file's next record will get. It reads only a few blocks. */
  public long count() throws IOException {
    BlockScanner scanner = new BlockScanner(reading.file(), skipper, 0);
    scanner.seek(Long.MAX_VALUE);
    scanner.skipAll(0);
    return scanner.nextRecord();
  }

  /** Returns the records in their order. */
  @Override
  public LogIterator<T> iterator() {
    return new LogIterator<>(cursor(), follows);
  }

  /** Returns a spliterator that splits between blocks, unless it follows. */
  @Override
  public Spliterator<T> spliterator() {
    return new RecordSpliterator<>(cursor(), follows);
  }

  /** Returns the records as a stream, which can be made parallel. Closing it closes this reader. */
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

  /** Closes the file, and ends the iterators that follow it. */
  @Override
  public void close() {
    try {
      reading.file().close();
    } catch (IOException e) {
      throw RecordCursor.unchecked(e);
    }
  }
}
