package dev.tagwire.log;

import dev.tagwire.log.internal.RecordCursor;
import java.time.Duration;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;

/**
 * Iterates over the records of a log. Only one thread at a time may use an iterator.
 *
 * @param <T> the type of the records
 */
public final class LogIterator<T> implements Iterator<T> {
  private final RecordCursor<T> cursor;
  private final boolean follows;

  LogIterator(RecordCursor<T> cursor, boolean follows) {
    this.cursor = cursor;
    this.follows = follows;
  }

  /**
   * Returns whether there is another record. If the reader {@linkplain LogReader#follow follows}
   * the log, this method waits until there is one.
   */
  @Override
  public boolean hasNext() {
    return cursor.hasNext(follows);
  }

  /**
   * Returns the next record.
   *
   * @throws dev.tagwire.DecodeException if the record cannot be decoded. The next call continues
   *     with the record after it.
   */
  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException("the log has no more records");
    }
    return cursor.next();
  }

  /**
   * Waits for another record, for at most the given time, and returns whether there is one.
   *
   * @throws java.io.UncheckedIOException if the thread is interrupted. The cause is an {@link
   *     java.io.InterruptedIOException}.
   */
  public boolean await(Duration timeout) {
    return cursor.await(TimeUnit.NANOSECONDS.convert(timeout));
  }

  /**
   * Returns the position after the last record that was returned. The position is a short string
   * that you can save, and later pass to {@link LogReader#resume}.
   */
  public String position() {
    return cursor.position();
  }
}
