package dev.tagwire.cli;

import dev.tagwire.Problem;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.SavedText;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text file as it arrives, either whole or line by line. A line may be as long as the text
 * of a message.
 */
final class TextLines implements Closeable {
  private static final int MAX_CHARS = Limits.standard().maxBytes();
  private static final int CHUNK_BYTES = 8192;

  private final Terminal terminal;
  private final String name;
  private final DecompressedInput source;
  private final SavedText.Decoder decoder = new SavedText.Decoder(SavedText::charset);

  /** The text that has arrived. It has been used up to {@code start}. */
  private final StringBuilder pending = new StringBuilder();

  private int start;
  private @Nullable String fault;
  private boolean atEnd;
  private boolean afterCarriageReturn;
  private long lineEnds;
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

  /** Returns the start of the text, beyond any blank space, without using it up. */
  String preview() throws IOException {
    for (int blank = 0; !atEnd && fault == null; fill()) {
      while (blank < pending.length() && Character.isWhitespace(pending.charAt(blank))) {
        blank++;
      }
      if (blank < pending.length()) {
        return pending.substring(blank);
      }
      checkLength(blank);
    }
    return pending.toString().stripLeading();
  }

  /** Returns all of the text. */
  Reader reader() {
    return new Reader() {
      @Override
      public int read(char[] target, int offset, int room) throws IOException {
        int count = 0;
        for (boolean more = hasText(); more && count < room; more = start < pending.length()) {
          target[offset + count++] = take();
        }
        return count == 0 && room > 0 ? -1 : count;
      }

      @Override
      public void close() {}
    };
  }

  /** Returns a line without its LF, CRLF or CR, or null at the end. */
  @Nullable String next() throws IOException {
    // The LF of a CRLF is skipped only now, so that a line from a pipe need not wait for the next.
    if (afterCarriageReturn && hasText() && pending.charAt(start) == '\n') {
      take();
    }
    if (!hasText()) {
      return null;
    }
    number++;
    // One growing array would need three times the memory.
    List<String> pieces = new ArrayList<>();
    for (long length = 0; hasText(); checkLength(length)) {
      int end = start;
      while (end < pending.length() && !isLineEnd(pending.charAt(end))) {
        end++;
      }
      pieces.add(pending.substring(start, end));
      length += end - start;
      start = end;
      afterCarriageReturn = false;
      if (end < pending.length()) {
        take();
        break;
      }
    }
    return String.join("", pieces);
  }

  private static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  private char take() {
    char c = pending.charAt(start++);
    lineEnds += c == '\r' || (c == '\n' && !afterCarriageReturn) ? 1 : 0;
    afterCarriageReturn = c == '\r';
    return c;
  }

  private void checkLength(long length) {
    if (length > MAX_CHARS) {
      throw refusal(
          "a message's text is longer than the limit of " + MAX_CHARS + " characters; split it");
    }
  }

  /**
   * Waits for more text if there is none. An error is thrown only after the text before it is used.
   */
  private boolean hasText() throws IOException {
    while (start == pending.length() && !atEnd) {
      if (fault != null) {
        throw refusal(fault);
      }
      pending.setLength(0);
      start = 0;
      fill();
    }
    return start < pending.length();
  }

  private Refusal refusal(String problem) {
    return Refusal.badData(name + ": " + problem + " (at line " + (lineEnds + 1) + ")");
  }

  private void fill() throws IOException {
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
