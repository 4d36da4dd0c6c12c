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
 * Opens logs: files of records, with checksums and their schema. Records are numbered from 0.
 *
 * <p>A class that would misread the records in the file is refused with a {@link
 * dev.tagwire.DefinitionException}, and a file that is no log with an {@link IOException}.
 */
public final class RecordLog {
  private RecordLog() {}

  /** Opens a log for appending without compression, or creates it. */
  public static <T> LogWriter<T> append(Path file, Class<T> type) throws IOException {
    return append(file, type, Compression.NONE);
  }

  /** Opens a log for appending, or creates it. */
  public static <T> LogWriter<T> append(Path file, Class<T> type, Compression compression)
      throws IOException {
    return append(file, Serializer.codec(type), compression);
  }

  /** Opens a log for appending without compression, or creates it. */
  public static <T> LogWriter<T> append(Path file, Codec<T> codec) throws IOException {
    return append(file, codec, Compression.NONE);
  }

  /**
   * Opens a log for appending, or creates it. A torn tail is cut off.
   *
   * @throws DamagedLogException if the file is damaged; it is left as it is
   * @throws IOException if it has a writer already, or the compression's library is missing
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

  /** Opens a log for reading, within the codec's limits. */
  public static <T> LogReader<T> read(Path file, Codec<T> codec) throws IOException {
    Headroom.require();
    return new LogReader<>(OpenLog.typed(file, codec));
  }

  /** Opens a log for reading without a class. Each record has the type that it was written with. */
  public static LogReader<DynamicMessage> read(Path file) throws IOException {
    Headroom.require();
    return new LogReader<>(OpenLog.dynamic(file));
  }
}
