package dev.tagwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.schema.internal.dynamic.Limits;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams. A failed write is reported only at the end, so that the command can still
 * determine its exit code.
 */
final class Terminal {
  static final String STANDARD_STREAM = "-";

  private final InputStream in;
  private final OutputStream target;
  private final OutputStream out;
  private final PrintStream err;
  private @Nullable IOException failedWrite;

  Terminal(InputStream in, OutputStream out, PrintStream err) {
    this.in = in;
    this.target = out;
    this.out = new BufferedOutputStream(out);
    this.err = err;
  }

  /** Returns the name of an input for use in messages. */
  static String nameOf(String file) {
    return file.equals(STANDARD_STREAM) ? "standard input" : file;
  }

  InputStream open(String file) throws IOException {
    if (file.equals(STANDARD_STREAM)) {
      return in;
    }
    if (Files.isDirectory(Path.of(file))) {
      throw Refusal.wrongCall(file + ": it is a folder; name a file");
    }
    // A channel's stream fails on a named pipe, such as a shell's <(...).
    Path.of(file).getFileSystem().provider().checkAccess(Path.of(file), AccessMode.READ);
    return new FileInputStream(file);
  }

  byte[] read(String file) throws IOException {
    try (InputStream input = new BufferedInputStream(open(file))) {
      byte[] bytes = input.readNBytes(Limits.standard().maxBytes());
      if (input.read() >= 0) {
        throw Refusal.badData(
            nameOf(file) + ": " + Refusal.pastTheLimit() + "; check that it is the right file");
      }
      return bytes;
    }
  }

  void println(String line) {
    write((line + "\n").getBytes(UTF_8));
  }

  void write(byte[] bytes) {
    try {
      if (isOpen()) {
        out.write(bytes);
      }
    } catch (IOException e) {
      failedWrite = e;
    }
  }

  void flush() {
    try {
      if (isOpen()) {
        out.flush();
      }
    } catch (IOException e) {
      failedWrite = e;
    }
  }

  /**
   * Notices a closed pipe while there is nothing to write. Java cannot poll a pipe, and an empty
   * write always succeeds, but on Linux an empty transfer from a file fails.
   */
  void probe(FileChannel anyFile) {
    try {
      if (isOpen() && target instanceof FileOutputStream file && !canSeek()) {
        anyFile.transferTo(anyFile.size(), 0, file.getChannel());
      }
    } catch (IOException e) {
      failedWrite = e;
    }
  }

  /** Returns whether standard output still accepts writes. */
  boolean isOpen() {
    return failedWrite == null;
  }

  /** Prints a message to standard error, after flushing the results so far. */
  void say(String message) {
    flush();
    err.println("tagwire: " + message.replaceAll("\\p{Cc}", "?"));
  }

  /** Whether a person sees standard error. Java can tell that only where the system names it. */
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on 17 and on 25.
  boolean hasScreen() {
    if (!err.equals(System.err)) {
      return false;
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }

  /** Prints text to standard error, without a line break. */
  void draw(String text) {
    flush();
    err.print(text);
    err.flush();
  }

  int finish(int exitCode) {
    flush();
    if (failedWrite == null || isPipe()) {
      return exitCode;
    }
    say("standard output: " + failedWrite.getMessage() + "; the output is not complete");
    return Refusal.BAD_DATA;
  }

  /**
   * Returns whether standard output is a pipe, whose reader is allowed to exit early. The error's
   * text depends on the locale, so this also tests whether the stream can seek, which a pipe
   * cannot.
   */
  private boolean isPipe() {
    return !canSeek() || String.valueOf(failedWrite).contains("pipe");
  }

  private boolean canSeek() {
    try {
      if (target instanceof FileOutputStream file) {
        file.getChannel().position();
      }
      return true;
    } catch (IOException cannotSeek) {
      return false;
    }
  }
}
