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
 * Keeps a second writer out. POSIX drops a process's locks on a file when the process closes any
 * descriptor of that file, as a reader does. So no single lock is enough, and a writer takes three:
 *
 * <ol>
 *   <li>A shared lock on the log, which only the JVM itself enforces, across all class loaders. A
 *       writer that fails to get it never opens the lock file, and so cannot drop the next lock.
 *   <li>A lock on a lock file next to the log, which no reader opens. That file is never deleted,
 *       because two writers could then lock two different files.
 *   <li>An exclusive lock on the log, which also covers a hard link or a new name. It is taken
 *       again before each write, because it may have been dropped.
 * </ol>
 */
final class WriterLock implements Closeable {
  // Both bytes are beyond all data, because Windows does not allow reading a locked range.
  private static final long BYTE_FOR_THIS_JVM = Long.MAX_VALUE - 2;
  private static final long BYTE_FOR_ALL_PROCESSES = Long.MAX_VALUE - 1;

  private final LogFile log;
  private final FileChannel lockFile;
  private @Nullable FileLock onLog;

  private WriterLock(LogFile log, FileChannel lockFile) {
    this.log = log;
    this.lockFile = lockFile;
  }

  /** Takes all three locks. The two locks on the log itself are released when the log is closed. */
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

  /**
   * Takes the exclusive lock again. Throws if another writer has opened the file by another name.
   */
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
        log.path
            + ": the log already has a writer in "
            + process
            + " process; close that writer first");
  }

  @Override
  public void close() throws IOException {
    lockFile.close();
  }
}
