package dev.tagwire.internal.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes strings between a codec and the JSON module outside the encoded bytes. JSON is converted
 * by way of a message's bytes, and converting non-ASCII text to UTF-8 and back would take most of
 * the time. So those bytes, which never leave the call, hold a short reference in place of such a
 * string.
 *
 * <p>A reference starts with a byte that never occurs in UTF-8, so it is invalid in any other
 * input.
 */
public final class TextReferences {
  static final byte MARK = (byte) 0xff;

  /** The mark, and the string's index. */
  public static final int SIZE = 1 + Integer.BYTES;

  /** A thread-local, because a decoder has no state. It is set only during {@link #decode}. */
  private static final ThreadLocal<@Nullable TextReferences> DECODING = new ThreadLocal<>();

  private final List<String> texts = new ArrayList<>();
  private long chars;
  private boolean unusable;
  private byte @Nullable [] decodedBytes;

  public TextReferences() {}

  /** Notes that the message's bytes had to be compared, which needs the strings themselves. */
  void markUnusable() {
    unusable = true;
  }

  public boolean isUsable() {
    return !unusable;
  }

  public int count() {
    return texts.size();
  }

  /** The most bytes that the strings would have taken. */
  public long maxUtf8Bytes() {
    return 3 * chars;
  }

  /** Adds a string, and puts the reference to it at {@code start}. */
  public void add(String text, byte[] buf, int start) {
    buf[start] = MARK;
    Words.putInt(buf, start + 1, texts.size());
    texts.add(text);
    chars += text.length();
  }

  int write(WireWriter out, int pos, String text) {
    int start = out.claim(pos, SIZE);
    add(text, out.buf, start);
    return start;
  }

  /** Returns the string that some content refers to, or null if it is no reference. */
  public @Nullable String find(byte[] buf, int start, int end) {
    int index = end - start == SIZE && buf[start] == MARK ? Words.getInt(buf, start + 1) : -1;
    return index >= 0 && index < texts.size() ? texts.get(index) : null;
  }

  /** Lets {@code decoding} follow the references in {@code bytes}, and in no other array. */
  public <T> T decode(byte[] bytes, Supplier<T> decoding) {
    decodedBytes = bytes;
    // An adapter may parse JSON of its own.
    TextReferences outer = DECODING.get();
    try {
      DECODING.set(this);
      return decoding.get();
    } finally {
      DECODING.set(outer);
    }
  }

  /**
   * Throws if the bytes hold references, which only Tagwire's own codecs can follow. The caller
   * then tries again without them.
   */
  static void refuseIn(byte[] buf) {
    TextReferences current = DECODING.get();
    if (current != null && current.decodedBytes == buf && !current.texts.isEmpty()) {
      current.markUnusable();
      throw Failure.value("the message needs its strings in its bytes", "");
    }
  }

  /** Returns whether the bytes that are being decoded were parsed from JSON or the text format. */
  public static boolean isFromText(byte[] buf) {
    TextReferences current = DECODING.get();
    return current != null && current.decodedBytes == buf;
  }

  static String resolve(byte[] buf, int start, int end) {
    TextReferences current = DECODING.get();
    String text =
        current != null && current.decodedBytes == buf ? current.find(buf, start, end) : null;
    if (text == null) {
      throw Utf8Reader.malformed(start);
    }
    return text;
  }
}
