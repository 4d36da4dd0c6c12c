package dev.tagwire.log.internal;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** The calls that change a log's file. An interrupt disturbs none of them. */
final class LogOutput implements Closeable {
  /** The same file, for reading. */
  final LogFile file;

  final FileIdentity identity;

  /** A stream in append mode, so that not even a second writer can overwrite a byte. */
  private final FileOutputStream end;

  /**
   * On macOS only a channel's {@code force} empties the drive's cache. An interrupt would close an
   * ordinary channel, but not this kind, whose {@code force} runs in the calling thread all the
   * same.
   */
  private final AsynchronousFileChannel channel;

  private LogOutput(
      LogFile file, FileIdentity identity, FileOutputStream end, AsynchronousFileChannel channel) {
    this.file = file;
    this.identity = identity;
    this.end = end;
    this.channel = channel;
  }

  /** Opens the file, and creates it if it does not exist. */
  static LogOutput open(Path path) throws IOException {
    if (Files.notExists(path, LinkOption.NOFOLLOW_LINKS)) {
      try {
        Files.createFile(path);
      } catch (FileAlreadyExistsException anotherWriterWasFirst) {
        // The writer lock decides which of the two may write.
      }
    }
    path.getFileSystem().provider().checkAccess(path, AccessMode.WRITE);
    FileIdentity identity = new FileIdentity(path);
    LogFile file = LogFile.forWriting(path);
    FileOutputStream end = null;
    AsynchronousFileChannel channel = null;
    try {
      end = new FileOutputStream(path.toFile(), true);
      channel = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
      // This check proves that all three handles refer to the same file.
      if (!identity.isAt(path)) {
        throw new IOException(
            path + ": the file was replaced while it was being opened; try again");
      }
      return new LogOutput(file, identity, end, channel);
    } catch (IOException | RuntimeException | Error e) {
      close(file, end, channel);
      throw e;
    }
  }

  void append(byte[] source, int length) throws IOException {
    for (int done = 0; done < length; done += LogFile.MAX_TRANSFER) {
      end.write(source, done, Math.min(LogFile.MAX_TRANSFER, length - done));
    }
  }

  void truncate(long length) throws IOException {
    file.file.setLength(length);
  }

  /** Returns once all that was written is on the disk. */
  void force() throws IOException {
    channel.force(true);
  }

  @Override
  public void close() throws IOException {
    close(file, end, channel);
  }

  @SuppressWarnings("try") // The resources are only there to be closed, even if one of them fails.
  private static void close(Closeable file, @Nullable Closeable end, @Nullable Closeable channel)
      throws IOException {
    try (file;
        end;
        channel) {}
  }
}
