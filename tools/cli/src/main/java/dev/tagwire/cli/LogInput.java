package dev.tagwire.cli;

import dev.tagwire.TagwireException;
import dev.tagwire.log.DamagedLogException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A log that a command names. Reading one needs to seek, so a pipe is first saved to a file. */
record LogInput(String name, Path path, boolean isCopy) implements Closeable {
  static boolean isPipe(String file) {
    Path path = Path.of(file);
    return file.equals(Terminal.STANDARD_STREAM)
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
  }

  static LogInput of(Terminal terminal, String file) throws IOException {
    if (!isPipe(file)) {
      return new LogInput(file, Path.of(file), false);
    }
    Path copy = Files.createTempFile("tagwire", ".log");
    copy.toFile().deleteOnExit();
    try (InputStream in = terminal.open(file);
        OutputStream out = Files.newOutputStream(copy)) {
      byte[] chunk = new byte[1 << 16];
      for (int count; (count = in.read(chunk)) >= 0; ) {
        try {
          out.write(chunk, 0, count);
        } catch (IOException e) {
          throw new IOException(
              copy
                  + ": this copy of the pipe could not be written ("
                  + e.getMessage()
                  + "); free some disk space, or name the log's file",
              e);
        }
      }
    }
    return new LogInput(Terminal.nameOf(file), copy, true);
  }

  /**
   * Converts a library's exception to an error that uses the input's name and this program's
   * options.
   */
  Refusal refusal(Exception e) {
    if (e instanceof FileSystemException) {
      return Refusal.of(e);
    }
    Throwable cause = e instanceof UncheckedIOException ? e.getCause() : e;
    if (cause instanceof DamagedLogException damaged) {
      return Refusal.badData(
          name
              + ": "
              + damaged.damage()
              + "; skip the damage with --skip-damage, or copy what is intact with tagwire verify --salvage");
    }
    String message =
        e instanceof TagwireException failure
            ? Refusal.withOptions(failure)
            : String.valueOf(e.getMessage());
    // The user has never heard of the temporary copy of a pipe.
    return Refusal.badData(isCopy ? message.replace(path.toString(), name) : message);
  }

  @Override
  public void close() throws IOException {
    if (isCopy) {
      Files.delete(path);
    }
  }
}
