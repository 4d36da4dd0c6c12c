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
 * An open log and its file header, for many threads. It uses no channel, since an interrupt closes
 * one, and no mapping, which fails at any later instruction if the file shrinks.
 */
public final class LogFile implements Closeable {
  static final int HEADER = 24;

  private static final int VERSION = 1;
  private static final byte[] MAGIC = {(byte) 0x89, 'T', 'W', 'L', 'O', 'G', '\r', '\n'};
  private static final int MARKER_AT = 12;
  private static final int CHECKED = 20;

  /** How far into a file without a good header a block is looked for. */
  private static final int SOUGHT = 4 << 20;

  /** The JDK copies each transfer through native memory of its size. */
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

  /** It searches all of a file before it says that it is no log. */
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

  /** Returns false while the file is empty, or ends inside its header. */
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
              + ": it is no record log, since it does not start like one; check the path, and that it is not packed");
    }
    marker = witness == null ? in.getLong(MARKER_AT) : witness.marker();
    headerIsDamaged = true;
    return true;
  }

  IOException tooNew(String what) {
    return new IOException(
        path + ": it " + what + ", which this Tagwire does not know; use a newer one");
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
