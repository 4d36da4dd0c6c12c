package dev.tagwire.schema.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.wire.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Text as editors and shells save it: UTF-8 or UTF-16, with or without a byte order mark. */
public final class SavedText {
  private SavedText() {}

  /** Needs the first two bytes. Text in these formats starts with an ASCII character. */
  public static Charset charset(byte[] bytes) {
    int first = bytes.length < 2 ? 1 : bytes[0] & 0xff;
    int second = bytes.length < 2 ? 1 : bytes[1] & 0xff;
    if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
      return UTF_16LE;
    }
    return (first == 0xfe && second == 0xff) || (first == 0 && second != 0) ? UTF_16BE : UTF_8;
  }

  /** What is not valid becomes U+FFFD. */
  public static String decode(byte[] bytes) {
    return withoutMark(new String(bytes, charset(bytes)));
  }

  static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Appends at most a little more than {@code most} characters. */
  static void read(Reader in, int most, StringBuilder text) throws IOException {
    char[] chunk = new char[2048];
    for (int count; text.length() <= most && (count = in.read(chunk)) >= 0; ) {
      text.append(chunk, 0, count);
    }
  }

  /** As for a reader. After a failure, {@code text} ends where the fault is. */
  static void read(InputStream in, int most, StringBuilder text) throws IOException {
    Decoder decoder = new Decoder();
    byte[] chunk;
    do {
      chunk = in.readNBytes(2048);
      decoder.append(chunk, text);
    } while (chunk.length > 0 && text.length() <= most);
  }

  /** Decodes bytes as they arrive, and drops a byte order mark. */
  public static final class Decoder {
    private ByteBuffer rest = ByteBuffer.allocate(0);
    private @Nullable CharsetDecoder decoder;
    private boolean atStart = true;

    /** An empty chunk is the end. */
    public void append(byte[] chunk, StringBuilder text) {
      rest = ByteBuffer.allocate(rest.remaining() + chunk.length).put(rest).put(chunk).flip();
      if (decoder == null && rest.remaining() < 2 && chunk.length > 0) {
        return;
      }
      decoder = decoder != null ? decoder : charset(rest.array()).newDecoder();
      CharBuffer chars = CharBuffer.allocate(rest.remaining());
      CoderResult result = decoder.decode(rest, chars, chunk.length == 0);
      String piece = chars.flip().toString();
      text.append(atStart ? withoutMark(piece) : piece);
      atStart &= piece.isEmpty();
      if (result.isError()) {
        throw Failure.malformed(
            "the text is not valid " + decoder.charset(), "save it as UTF-8", text.length());
      }
    }
  }

  /** As {@code line 3, column 7}. */
  static String place(CharSequence text, int offset) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < offset; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && (i + 1 == text.length() || text.charAt(i + 1) != '\n'))) {
        line++;
        lineStart = i + 1;
      }
    }
    return "line " + line + ", column " + (Character.codePointCount(text, lineStart, offset) + 1);
  }
}
