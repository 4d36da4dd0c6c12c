package dev.tagwire.log.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second writer out. POSIX drops a process's locks on a file when it closes any descriptor
 * of that file, as a reader does. So no single lock is enough, and a writer takes three:
 *
 * <ol>
 *   <li>A shared one on the log, which only the JVM itself enforces, in all class loaders. A writer
 *       that it refuses never opens the file of the next lock, and so cannot drop that lock.
 *   <li>One on a file beside the log, which no reader opens. That file stays, since removing it
 *       would let two writers lock two different files.
 *   <li>One on the log, which also covers a hard link or a new name. It is taken again before each
 *       write, since it may have been dropped.
 * </ol>
 */
final class WriterLock implements Closeable {
  // Both bytes lie past all data, since Windows bars reading what is locked.
  private static final long BYTE_FOR_THIS_JVM = Long.MAX_VALUE - 2;
  private static final long BYTE_FOR_ALL_PROCESSES = Long.MAX_VALUE - 1;

  private final LogFile log;
  private final FileChannel lockFile;
  private @Nullable FileLock onLog;

  private WriterLock(LogFile log, FileChannel lockFile) {
    this.log = log;
    this.lockFile = lockFile;
  }

  /** The locks on the log itself end when it is closed. */
  static WriterLock acquire(LogOutput output) throws IOException {
    LogFile log = output.file;
    lock(log, log.file.getChannel(), BYTE_FOR_THIS_JVM, 1, true);
    Path real = output.identity.realPath();
    FileChannel lockFile =
        FileChannel.open(
            real.resolveSibling(real.getFileName() + ".lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    try {
      lock(log, lockFile, 0, Long.MAX_VALUE, false);
      WriterLock lock = new WriterLock(log, lockFile);
      lock.renew();
      return lock;
    } catch (IOException | RuntimeException | Error e) {
      lockFile.close();
      throw e;
    }
  }

  /** Throws if another writer has got in, under another name of the file. */
  void renew() throws IOException {
    if (onLog != null) {
      onLog.release();
    }
    onLog = lock(log, log.file.getChannel(), BYTE_FOR_ALL_PROCESSES, 1, false);
  }

  private static FileLock lock(
      LogFile log, FileChannel channel, long start, long length, boolean shared)
      throws IOException {
    try {
      FileLock lock = channel.tryLock(start, length, shared);
      if (lock == null) {
        throw taken(log, "another");
      }
      return lock;
    } catch (OverlappingFileLockException e) {
      throw taken(log, "this");
    }
  }

  private static IOException taken(LogFile log, String process) {
    return new IOException(
        log.path + ": the log has a writer in " + process + " process; close that one first");
  }

  @Override
  public void close() throws IOException {
    lockFile.close();
  }
}
