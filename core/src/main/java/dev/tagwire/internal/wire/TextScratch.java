package dev.tagwire.internal.wire;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;

/** The room for text that is being converted, and the JDK's encoder that works on it. */
final class TextScratch {
  /** Where a text starts in {@link #chars}. The characters before it stay zero. */
  static final int FIRST = 16;

  static final int CAPACITY = 4096;

  final char[] chars = new char[FIRST + CAPACITY];

  private final CharBuffer source = CharBuffer.wrap(chars);
  private final CharsetEncoder ascii = StandardCharsets.US_ASCII.newEncoder();
  private ByteBuffer target = ByteBuffer.allocate(0);

  /**
   * Copies {@code count} characters in front of {@code end}, if they are all ASCII. Some zeros go
   * before them, so that the encoder has only whole vectors to do.
   */
  boolean copyAscii(int count, byte[] buf, int end) {
    if ((chars[FIRST] | chars[FIRST + (count >> 1)] | chars[FIRST + count - 1]) >= 0x80) {
      return false;
    }
    if (!holds(buf)) {
      target = ByteBuffer.wrap(buf);
    }
    int zeros = -count & (FIRST - 1);
    // CharBuffer's own methods of these names are missing on Android.
    ((Buffer) source).position(FIRST - zeros).limit(FIRST + count);
    Platform.moveTo(target, end - count - zeros);
    ascii.encode(source, target, false);
    return !source.hasRemaining();
  }

  @SuppressWarnings("ByteBufferBackingArray") // It wraps the whole array.
  private boolean holds(byte[] buf) {
    return target.array() == buf;
  }

  /** Lets go of a buffer that the writer no longer uses. */
  void forgetBuffer() {
    target = ByteBuffer.allocate(0);
  }
}
