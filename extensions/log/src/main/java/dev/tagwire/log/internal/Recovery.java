package dev.tagwire.log.internal;

import dev.tagwire.Codec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Opens a log for writing. Nothing is changed before the lock is held and all checks have passed.
 */
public final class Recovery {
  /** An open log, and the length of the torn tail that was cut off. */
  public record Opened(Appender appender, long tornBytes) {}

  /**
   * The number of bytes at the end whose payloads are checked. Before them, only the headers are
   * checked, so that a huge log opens quickly.
   */
  private static final int CHECKED_BYTES = 64 << 20;

  private Recovery() {}

  public static Opened open(Path path, Codec<?> codec, @Nullable Packing packing)
      throws IOException {
    StoredSchemas.Stored own = StoredSchemas.of(codec);
    LogOutput output = LogOutput.open(path);
    WriterLock lock = null;
    try {
      lock = WriterLock.acquire(output);
      return recover(output, own, packing, lock);
    } catch (IOException | RuntimeException | Error e) {
      output.close();
      if (lock != null) {
        lock.close();
      }
      throw e;
    }
  }

  private static Opened recover(
      LogOutput output, StoredSchemas.Stored own, @Nullable Packing packing, WriterLock lock)
      throws IOException {
    LogFile file = output.file;
    BlockScanner scanner = new BlockScanner(file, null, 0);
    scanner.skipAll(scanner.size() - CHECKED_BYTES);
    long schemaAt = scanner.schemaAt();
    StoredSchemas schemas = new StoredSchemas(file);
    schemas.expect(own);
    Set<RecordSchema> used = new LinkedHashSet<>();
    schemas.collect(schemaAt, scanner.nextRecord(), used);
    used.remove(own.rooted());
    new ReaderCheck(own.rooted(), file.path).accept(used);
    boolean described = schemaAt != 0 && schemas.at(schemaAt, schemaAt).equals(Optional.of(own));

    long torn = scanner.remaining();
    // The checks take a while, and a reader in this process may have dropped the lock since.
    lock.renew();
    if (torn > 0) {
      cut(output, scanner.at(), torn);
    }
    boolean isNew = scanner.at() == 0;
    BlockWriter blocks =
        isNew
            ? BlockWriter.start(output)
            : new BlockWriter(output, scanner.at(), scanner.nextRecord(), schemaAt);
    if (!described) {
      blocks.writeSchema(own.payload());
    }
    if (scanner.nextRecord() == 0) {
      output.force();
      Folders.syncFolderOf(file.path);
    }
    return new Opened(new Appender(output, blocks, own.payload(), packing, lock), torn);
  }

  private static void cut(LogOutput output, long end, long torn) throws IOException {
    LogFile file = output.file;
    if (file.size() != end + torn) {
      throw new IOException(file.path + ": something else is writing to it; stop that first");
    }
    output.truncate(end);
    // Otherwise a second crash could leave old bytes behind new ones.
    output.force();
    System.getLogger("dev.tagwire.log")
        .log(
            System.Logger.Level.WARNING,
            file.path
                + ": cut off a torn tail of "
                + torn
                + " bytes at byte "
                + end
                + ", which is an unfinished write such as a crash leaves");
  }
}
