package dev.tagwire.log.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/**
 * An open log file and its header. It is thread-safe. It does not use a channel, because an
 * interrupt would close that. It does not map the file either, because a mapping throws at an
 * unpredictable later point if the file shrinks.
 */
public final class LogFile implements Closeable {
  static final int HEADER = 24;

  private static final int VERSION = 1;
  private static final byte[] MAGIC = {(byte) 0x89, 'T', 'W', 'L', 'O', 'G', '\r', '\n'};
  private static final int MARKER_AT = 12;
  private static final int CHECKED = 20;

  /** The number of bytes to search for a block, if the file's header is not valid. */
  private static final int SOUGHT = 4 << 20;

  /**
   * The largest single read or write. The JDK allocates native memory of the same size for each.
   */
  static final int MAX_TRANSFER = 1 << 17;

  final Path path;
  final RandomAccessFile file;
  private final long sought;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean closed;
  private volatile long marker;
  private volatile boolean headerIsDamaged;

  private LogFile(Path path, RandomAccessFile file, long sought) {
    this.sought = sought;
    this.path = path;
    this.file = file;
  }

  public static LogFile forReading(Path path) throws IOException {
    return open(path, "r", SOUGHT);
  }

  /**
   * Opens a log for verification. If the header is not valid, the whole file is searched for a
   * block before it is rejected.
   */
  public static LogFile forAudit(Path path) throws IOException {
    return open(path, "r", Long.MAX_VALUE);
  }

  static LogFile forWriting(Path path) throws IOException {
    return open(path, "rw", SOUGHT);
  }

  private static LogFile open(Path path, String mode, long sought) throws IOException {
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    if (!Files.isRegularFile(path)) {
      throw new FileSystemException(path.toString(), null, "a log must be a regular file");
    }
    LogFile log = new LogFile(path, new RandomAccessFile(path.toFile(), mode), sought);
    try {
      log.identify();
      return log;
    } catch (IOException e) {
      log.close();
      throw e;
    }
  }

  static byte[] header(long marker) {
    byte[] bytes = new byte[HEADER];
    ByteBuffer out = Block.view(bytes).put(MAGIC).putInt(VERSION).putLong(marker);
    out.putInt(Block.checksum(bytes, 0, CHECKED));
    return bytes;
  }

  /** Reads the file's header. Returns false if the file is empty, or ends inside its header. */
  boolean identify() throws IOException {
    if (marker != 0 || headerIsDamaged) {
      return true;
    }
    byte[] bytes = new byte[HEADER];
    int length = read(0, bytes, 0, HEADER);
    int fixed = Math.min(length, MARKER_AT);
    if (length < HEADER && Arrays.equals(bytes, 0, fixed, header(0), 0, fixed)) {
      return false;
    }
    ByteBuffer in = Block.view(bytes);
    boolean hasMagic = Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    if (hasMagic
        && in.getInt(CHECKED) == Block.checksum(bytes, 0, CHECKED)
        && in.getLong(MARKER_AT) != 0) {
      if (in.getInt(MAGIC.length) != VERSION) {
        throw tooNew("has format version " + Integer.toUnsignedString(in.getInt(MAGIC.length)));
      }
      marker = in.getLong(MARKER_AT);
      return true;
    }
    Block witness = new BlockSearch(new FileWindow(this), size()).inPlace(HEADER, sought);
    if (witness == null && !hasMagic) {
      throw new IOException(
          path
              + ": it is not a record log, because it does not start with a log's header; check the path, and that the file is not compressed");
    }
    marker = witness == null ? in.getLong(MARKER_AT) : witness.marker();
    headerIsDamaged = true;
    return true;
  }

  IOException tooNew(String what) {
    return new IOException(
        path + ": it " + what + ", which this version of Tagwire does not know; upgrade Tagwire");
  }

  /** The random number that starts each block of this log; 0 while it is not known. */
  long marker() {
    return marker;
  }

  boolean headerIsDamaged() {
    return headerIsDamaged;
  }

  long size() throws IOException {
    enter();
    try {
      return file.length();
    } finally {
      lock.unlock();
    }
  }

  /** Returns how many bytes it has read, which is fewer only where the file ends. */
  int read(long at, byte[] target, int start, int length) throws IOException {
    enter();
    try {
      file.seek(at);
      int done = 0;
      for (int step = 0; step >= 0 && done < length; done += Math.max(0, step)) {
        step = file.read(target, start + done, Math.min(MAX_TRANSFER, length - done));
      }
      return done;
    } finally {
      lock.unlock();
    }
  }

  private void enter() throws IOException {
    lock.lock();
    if (closed) {
      lock.unlock();
      throw new IOException(path + ": the log is closed; open it again");
    }
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() throws IOException {
    lock.lock();
    try {
      closed = true;
      file.close();
    } finally {
      lock.unlock();
    }
  }
}
