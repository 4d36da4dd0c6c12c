package dev.tagwire.log.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A new log that receives the intact blocks of another. It gets its name only when it is whole. */
public final class Salvage implements Closeable {
  /** The new log could not be written, which says nothing about the old one. */
  @SuppressWarnings("serial") // It never leaves the program.
  public static final class Unwritten extends IOException {
    Unwritten(String message, Throwable cause) {
      super(message, cause);
    }
  }

  private interface Write {
    void run() throws IOException;
  }

  private final LogFile source;
  private final Path target;
  private final Path partial;
  private @Nullable LogOutput output;
  private @Nullable BlockWriter writer;

  Salvage(LogFile source, Path target) {
    this.source = source;
    this.target = target;
    this.partial =
        target.resolveSibling(
            target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part");
  }

  void start() throws IOException {
    // A program that is stopped with Ctrl-C runs no finally block.
    partial.toFile().deleteOnExit();
    write(
        () -> {
          Files.createFile(partial);
          restrictAccess();
          output = LogOutput.open(partial);
          writer = BlockWriter.start(output);
        });
  }

  /** The copy must not grant more access than the original. */
  private void restrictAccess() throws IOException {
    if (source.path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Set<PosixFilePermission> allowed = new HashSet<>(Files.getPosixFilePermissions(partial));
      allowed.retainAll(Files.getPosixFilePermissions(source.path));
      allowed.addAll(List.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE));
      Files.setPosixFilePermissions(partial, allowed);
    }
  }

  void copySchema(ByteBuffer payload) throws IOException {
    write(() -> Objects.requireNonNull(writer).writeSchema(payload));
  }

  void copyRecords(Block block) throws IOException {
    int length = block.storedLength();
    byte[] bytes = new byte[Block.HEADER + length];
    source.read(block.payloadAt(), bytes, Block.HEADER, length);
    // The bytes were read again, so check them again before they get a new checksum.
    if (Block.checksum(bytes, Block.HEADER, length) != block.checksum()) {
      throw new IOException(
          source.path
              + ": the block at byte "
              + block.at()
              + " has changed while it was read; try again");
    }
    write(
        () ->
            Objects.requireNonNull(writer)
                .write(
                    Block.RECORDS,
                    block.compression(),
                    bytes,
                    length,
                    block.rawLength(),
                    block.count()));
  }

  void finish() throws IOException {
    write(
        () -> {
          try (LogOutput whole = Objects.requireNonNull(output)) {
            whole.force();
          }
          Files.move(partial, target);
        });
    Folders.syncFolderOf(target);
  }

  /** Names the target in an error, because the user has never heard of the partial file. */
  private void write(Write step) throws IOException {
    try {
      step.run();
    } catch (IOException e) {
      Throwable first = Objects.requireNonNullElse(e.getCause(), e);
      String reason =
          first instanceof FileSystemException named
              ? Objects.requireNonNullElse(named.getReason(), "no file can be created there")
              : first.getMessage();
      throw new Unwritten(
          target
              + ": it could not be written ("
              + reason
              + "); free some disk space, or choose another path",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      if (output != null) {
        output.close();
      }
    } finally {
      // This is false for a name that the file system has refused.
      if (Files.exists(partial)) {
        Files.delete(partial);
      }
    }
  }
}
