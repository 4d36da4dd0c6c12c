package dev.tagwire.schema.internal.dynamic;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The text that a parser reads, without its byte order mark. A stream is read only as the parser
 * needs it, so text that is wrong at its start is refused there. What has been read is kept,
 * because the parser runs again to locate a value that the class has rejected.
 *
 * <p>A method that reads throws an {@link UncheckedIOException} if the stream fails.
 */
public final class InputText {
  private static final int PIECE = 8192;

  /**
   * Beyond this many characters, all the rest is read before more is parsed. Parsed text takes many
   * times its size, so an endless stream would otherwise fill the heap before it met the limit.
   */
  private static final int PARSED_AS_IT_ARRIVES = 16 << 20;

  /** Appends the next characters, and returns false at the end. */
  private interface Source {
    boolean appendTo(StringBuilder text) throws IOException;
  }

  private final Limits limits;
  private final @Nullable String whole;

  /** The pieces by their offsets. One large array would need three times the memory to grow. */
  private final TreeMap<Integer, String> pieces = new TreeMap<>();

  private int length;

  /** Null once the end has been reached. */
  private @Nullable Source source;

  /** What is wrong with the bytes after the text. It is thrown when the parser gets there. */
  private @Nullable RuntimeException fault;

  // The piece that was used last.
  private String window = "";
  private int windowStart;

  private InputText(Limits limits, @Nullable String whole, @Nullable Source source) {
    this.limits = limits;
    this.whole = whole;
    this.source = source;
    pieces.put(0, whole == null ? "" : whole);
    length = whole == null ? 0 : whole.length();
  }

  public static InputText of(String text, Limits limits) {
    return new InputText(limits, SavedText.withoutMark(text), null);
  }

  public static InputText of(Reader in, Limits limits) {
    char[] chunk = new char[PIECE];
    return new InputText(
        limits,
        null,
        new Source() {
          private boolean atStart = true;

          @Override
          public boolean appendTo(StringBuilder text) throws IOException {
            int count = in.read(chunk);
            String piece = new String(chunk, 0, Math.max(0, count));
            text.append(atStart ? SavedText.withoutMark(piece) : piece);
            atStart &= piece.isEmpty();
            return count >= 0;
          }
        });
  }

  /** {@code charsetOf} gets the first four bytes, or fewer if the stream has no more. */
  public static InputText of(InputStream in, Function<byte[], Charset> charsetOf, Limits limits) {
    SavedText.Decoder decoder = new SavedText.Decoder(charsetOf);
    byte[] chunk = new byte[PIECE];
    return new InputText(
        limits,
        null,
        new Source() {
          private boolean atStart = true;

          @Override
          public boolean appendTo(StringBuilder text) throws IOException {
            if (atStart) {
              atStart = false;
              byte[] first = in.readNBytes(4);
              decoder.append(first, text);
              return first.length > 0;
            }
            int count = in.read(chunk);
            if (count != 0) {
              decoder.append(Arrays.copyOf(chunk, Math.max(0, count)), text);
            }
            return count >= 0;
          }
        });
  }

  /** Returns the text if it was given as a string, and null for a stream. */
  public @Nullable String whole() {
    return whole;
  }

  /** Returns the number of characters that have been read so far. */
  int length() {
    return length;
  }

  /** Returns the character at an offset, or -1 if the text ends before it. */
  public int charAt(int offset) {
    int index = offset - windowStart;
    if (index >= 0 && index < window.length()) {
      return window.charAt(index);
    }
    return moveWindowTo(offset) ? window.charAt(offset - windowStart) : -1;
  }

  /** Returns a range of characters that {@link #charAt} has already returned. */
  public String substring(int from, int to) {
    if (from >= windowStart && to - windowStart <= window.length()) {
      return window.substring(from - windowStart, to - windowStart);
    }
    StringBuilder joined = new StringBuilder(to - from);
    for (int i = from; i < to; i++) {
      joined.append((char) charAt(i));
    }
    return joined.toString();
  }

  /**
   * Returns a reader that starts at an offset, and gives at most {@code step} characters a call.
   */
  public Reader reader(int start, int step) {
    return new Reader() {
      private int next = start;

      @Override
      public int read(char[] target, int offset, int room) {
        if (charAt(next) < 0) {
          return -1;
        }
        int index = next - windowStart;
        int count = Math.min(Math.min(room, step), window.length() - index);
        window.getChars(index, index + count, target, offset);
        next += count;
        return count;
      }

      @Override
      public void close() {}
    };
  }

  private boolean moveWindowTo(int offset) {
    while (source != null && (offset >= length || length > PARSED_AS_IT_ARRIVES)) {
      readPiece(source);
    }
    if (offset >= length && fault != null) {
      throw fault;
    }
    Map.Entry<Integer, String> piece = Objects.requireNonNull(pieces.floorEntry(offset));
    window = piece.getValue();
    windowStart = piece.getKey();
    return offset < length;
  }

  private void readPiece(Source from) {
    StringBuilder text = new StringBuilder();
    try {
      source = from.appendTo(text) ? from : null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (RuntimeException notText) {
      fault = Failures.at(notText, length + text.length());
      source = null;
    }
    try {
      limits.checkText((long) length + text.length());
    } catch (RuntimeException tooLong) {
      source = null;
      throw Failures.at(tooLong, 0);
    }
    // Short pieces are joined, because a stream may give one byte at a time.
    Map.Entry<Integer, String> last = Objects.requireNonNull(pieces.lastEntry());
    if (last.getValue().length() < PIECE / 8) {
      pieces.put(last.getKey(), last.getValue() + text);
    } else {
      pieces.put(length, text.toString());
    }
    length += text.length();
  }

  /** Formats an offset like {@code line 3, column 7}. It reads no more of a stream. */
  String place(int offset) {
    source = null;
    int line = 1;
    int column = 1;
    for (int i = 0, before = 0; i < offset; before = charAt(i++)) {
      int c = charAt(i);
      if (c == '\n' || (c == '\r' && (i + 1 == length || charAt(i + 1) != '\n'))) {
        line++;
        column = 1;
      } else if (!Character.isSurrogatePair((char) before, (char) c)) {
        column++;
      }
    }
    return "line " + line + ", column " + column;
  }
}
