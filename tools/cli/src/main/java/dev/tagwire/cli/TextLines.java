package dev.tagwire.cli;

import dev.tagwire.Problem;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.SavedText;
import java.io.Closeable;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text file, either whole or line by line, and limits the buffered text to the maximum size
 * of a message.
 */
final class TextLines implements Closeable {
  private static final int MAX_CHARS = Limits.standard().maxBytes();
  private static final int CHUNK_BYTES = 8192;
  private static final Pattern LINE_END = Pattern.compile("\\r\\n?|\\n");

  private final Terminal terminal;
  private final String name;
  private final DecompressedInput source;
  private final SavedText.Decoder decoder = new SavedText.Decoder(SavedText::charset);
  private final StringBuilder pending = new StringBuilder();
  private @Nullable String fault;
  private boolean atEnd;
  private boolean afterCarriageReturn;
  private int start;
  private long number;

  TextLines(Terminal terminal, String file) throws IOException {
    this.terminal = terminal;
    this.name = Terminal.nameOf(file);
    this.source = new DecompressedInput(terminal.open(file));
  }

  /** Returns the number of the line that was read last. */
  long number() {
    return number;
  }

  String rest() throws IOException {
    while (!atEnd) {
      fill();
    }
    return pending.substring(start);
  }

  /** Returns a line without its LF, CRLF or CR, or null at the end. */
  @Nullable String next() throws IOException {
    finishLineEnd();
    int end = lineEnd(start);
    while (end < 0 && !atEnd) {
      int searched = pending.length() - start;
      fill();
      end = lineEnd(searched);
    }
    if (end < 0 && start >= pending.length()) {
      return null;
    }
    String line = pending.substring(start, end < 0 ? pending.length() : end);
    start += line.length() + 1;
    afterCarriageReturn = end >= 0 && pending.charAt(end) == '\r';
    number++;
    return line;
  }

  /** Skips the LF of a CRLF only now, so that a line from a pipe need not wait for the next one. */
  private void finishLineEnd() throws IOException {
    while (afterCarriageReturn && start >= pending.length() && !atEnd) {
      fill();
    }
    if (afterCarriageReturn && start < pending.length() && pending.charAt(start) == '\n') {
      start++;
    }
  }

  private int lineEnd(int from) {
    for (int i = from; i < pending.length(); i++) {
      if (pending.charAt(i) == '\n' || pending.charAt(i) == '\r') {
        return i;
      }
    }
    return -1;
  }

  /** Reads more text. An error is thrown only after the lines before it have been returned. */
  private void fill() throws IOException {
    pending.delete(0, start);
    start = 0;
    if (pending.length() > MAX_CHARS) {
      fault = "a message's text is longer than the limit of " + MAX_CHARS + " characters; split it";
    }
    if (fault != null) {
      long line = number + 1 + LINE_END.matcher(pending).results().count();
      throw Refusal.badData(name + ": " + fault + " (at line " + line + ")");
    }
    if (source.mayWait()) {
      terminal.flush();
    }
    byte[] chunk = source.readSome(CHUNK_BYTES);
    try {
      decoder.append(chunk, pending);
      fault = source.fault();
    } catch (RuntimeException notText) {
      Problem problem = Failures.problem(notText, name);
      fault =
          source.fault() != null ? source.fault() : problem.description() + "; " + problem.advice();
    }
    atEnd = chunk.length == 0 && fault == null;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
