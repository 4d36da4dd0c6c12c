package dev.tagwire.log;

import dev.tagwire.Codec;
import dev.tagwire.log.internal.Appender;
import dev.tagwire.log.internal.Recovery;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;

/**
 * Appends records to a log. Open one with {@code RecordLog.append}. A log can have only one writer
 * at a time. The writer is thread-safe, and interrupting a thread does not affect it.
 *
 * <p>Records are buffered in memory until they fill a block, or until you call {@link #flush},
 * {@link #sync} or {@link #close}. If a write fails, for example because the disk is full, the
 * records stay in the buffer, so you can repeat the call once there is space.
 *
 * @param <T> the type of the records
 */
public final class LogWriter<T> implements Closeable, Flushable {
  private final Codec<T> codec;
  private final Appender appender;
  private final long tornBytes;

  LogWriter(Codec<T> codec, Recovery.Opened opened) {
    this.codec = codec;
    this.appender = opened.appender();
    this.tornBytes = opened.tornBytes();
  }

  /**
   * Appends a record, and returns its number. If this method throws, the record was not added.
   *
   * @throws dev.tagwire.EncodeException if the record cannot be encoded
   */
  public long append(T record) throws IOException {
    return appender.append(codec.encode(record));
  }

  /**
   * Writes all buffered records to the operating system. Readers can then see them, and they
   * survive a crash of this process.
   */
  @Override
  public void flush() throws IOException {
    appender.flush();
  }

  /**
   * Waits until all records that any thread has appended so far are on the disk. Threads that call
   * this method at the same time share one disk sync.
   */
  public void sync() throws IOException {
    appender.sync();
  }

  /**
   * Returns how many bytes this writer cut off the end of the file when it opened the log. Such a
   * <em>torn tail</em> is the unfinished write that a crash leaves.
   */
  public long tornBytes() {
    return tornBytes;
  }

  /**
   * Syncs the log and releases it for another writer. The log is released even if the sync fails. A
   * second call does nothing.
   */
  @Override
  public void close() throws IOException {
    appender.close();
  }
}
