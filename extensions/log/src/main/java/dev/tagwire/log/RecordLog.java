package dev.tagwire.log;

import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.log.internal.OpenLog;
import dev.tagwire.log.internal.Packing;
import dev.tagwire.log.internal.Recovery;
import dev.tagwire.schema.DynamicMessage;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Opens record logs. A record log is an append-only file of messages, with checksums and with the
 * schema of those messages.
 *
 * <pre>{@code
 * Path file = Path.of("orders.log");
 * try (LogWriter<Order> log = RecordLog.append(file, Order.class)) {
 *   log.append(order);
 * }
 * try (LogReader<Order> log = RecordLog.read(file, Order.class)) {
 *   log.forEach(System.out::println);
 * }
 * }</pre>
 *
 * <p>Records are numbered from 0. Opening a log throws a {@link dev.tagwire.DefinitionException} if
 * the class would misread the records in the file, and an {@link IOException} if the file is not a
 * record log.
 */
public final class RecordLog {
  private RecordLog() {}

  /** Opens a log for appending without compression, and creates the file if it does not exist. */
  public static <T> LogWriter<T> append(Path file, Class<T> type) throws IOException {
    return append(file, type, Compression.NONE);
  }

  /** Opens a log for appending, and creates the file if it does not exist. */
  public static <T> LogWriter<T> append(Path file, Class<T> type, Compression compression)
      throws IOException {
    return append(file, Serializer.codec(type), compression);
  }

  /** Opens a log for appending without compression, and creates the file if it does not exist. */
  public static <T> LogWriter<T> append(Path file, Codec<T> codec) throws IOException {
    return append(file, codec, Compression.NONE);
  }

  /**
   * Opens a log for appending, and creates the file if it does not exist. If a crash has left an
   * unfinished write (a <em>torn tail</em>) at the end of the file, that is cut off.
   *
   * @throws DamagedLogException if the file is damaged. The file is not changed.
   * @throws IOException if the log already has a writer, or the compression library is missing
   */
  public static <T> LogWriter<T> append(Path file, Codec<T> codec, Compression compression)
      throws IOException {
    Headroom.require();
    return new LogWriter<>(codec, Recovery.open(file, codec, Packing.of(compression)));
  }

  /** Opens a log for reading. */
  public static <T> LogReader<T> read(Path file, Class<T> type) throws IOException {
    return read(file, Serializer.codec(type));
  }

  /** Opens a log for reading. The codec's limits apply. */
  public static <T> LogReader<T> read(Path file, Codec<T> codec) throws IOException {
    Headroom.require();
    return new LogReader<>(OpenLog.typed(file, codec));
  }

  /**
   * Opens a log for reading without a Java class. Each record is decoded with the schema that it
   * was written with.
   */
  public static LogReader<DynamicMessage> read(Path file) throws IOException {
    Headroom.require();
    return new LogReader<>(OpenLog.dynamic(file));
  }
}
