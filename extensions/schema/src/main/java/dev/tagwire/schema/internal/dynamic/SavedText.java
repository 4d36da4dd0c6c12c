package dev.tagwire.schema.internal.dynamic;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.DecodeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Function;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** Text as editors and shells save it: UTF-8, or UTF-16 with a byte order mark. */
public final class SavedText {
  private SavedText() {}

  /** Returns the charset that a byte order mark names, or UTF-8 if there is no mark. */
  @SuppressWarnings("deprecation") // A program may bring a commons-io that has no builder yet.
  public static Charset charset(byte[] bytes) {
    try (BOMInputStream in =
        new BOMInputStream(
            new ByteArrayInputStream(bytes), ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)) {
      return Charsets.toCharset(in.getBOMCharsetName(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns whether one of the first two bytes is zero. No valid text starts that way, so an error
   * can name UTF-16 as the likely cause.
   */
  public static boolean startsWithZeroByte(byte[] bytes) {
    return bytes.length >= 2 && (bytes[0] == 0 || bytes[1] == 0);
  }

  /** Returns the text, or throws a {@link DecodeException} whose path is {@code name}. */
  public static String decode(byte[] bytes, String name) {
    StringBuilder text = new StringBuilder();
    Decoder decoder = new Decoder(SavedText::charset);
    try {
      decoder.append(bytes, text);
      decoder.append(new byte[0], text);
      return text.toString();
    } catch (RuntimeException failure) {
      InputText valid = InputText.of(text.toString(), Limits.standard());
      throw new DecodeException(
          Failures.problem(failure, name), valid.length(), valid.place(valid.length()), null);
    }
  }

  /**
   * Returns the start of some bytes as text, only for a hint in an error. Bad bytes become U+FFFD.
   */
  public static String preview(byte[] bytes, int maxBytes) {
    return withoutMark(new String(bytes, 0, Math.min(bytes.length, maxBytes), charset(bytes)));
  }

  static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Decodes bytes as they arrive, and drops a byte order mark. */
  public static final class Decoder {
    private final Function<byte[], Charset> charsetOf;
    private ByteBuffer rest = ByteBuffer.allocate(0);
    private @Nullable CharsetDecoder decoder;
    private boolean atStart = true;

    /** {@code charsetOf} gets the first chunks, which have two bytes or more if the text does. */
    public Decoder(Function<byte[], Charset> charsetOf) {
      this.charsetOf = charsetOf;
    }

    /** Appends the characters of a chunk. An empty chunk marks the end. */
    public void append(byte[] chunk, StringBuilder text) {
      rest = ByteBuffer.allocate(rest.remaining() + chunk.length).put(rest).put(chunk).flip();
      if (decoder == null && rest.remaining() < 2 && chunk.length > 0) {
        return;
      }
      if (decoder == null) {
        decoder = charsetOf.apply(rest.array()).newDecoder();
        if (decoder.charset().equals(UTF_8) && startsWithZeroByte(rest.array())) {
          throw Failures.malformed(
              "the text has a zero byte at its start, as UTF-16 without a byte order mark does",
              "save it as UTF-8",
              0);
        }
      }
      CharBuffer chars = CharBuffer.allocate(rest.remaining());
      CoderResult result = decoder.decode(rest, chars, chunk.length == 0);
      String piece = chars.flip().toString();
      text.append(atStart ? withoutMark(piece) : piece);
      atStart &= piece.isEmpty();
      if (result.isError()) {
        throw Failures.malformed(
            "the text is not valid " + decoder.charset(), "save it as UTF-8", text.length());
      }
    }
  }
}
