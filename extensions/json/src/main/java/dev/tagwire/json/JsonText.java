package dev.tagwire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.Surrogates;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects what Jackson writes, up to the size limit. A string that came as a {@linkplain
 * TextReferences reference} bypasses Jackson, and is joined with the rest at the end.
 */
final class JsonText extends OutputStream {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  private final Limits limits;
  private byte[] bytes = {};
  private int size;

  // The characters in the first bytes. They are counted only once the limit may be near.
  private int counted;
  private long characters;

  private final TextReferences references;
  private int followed;
  private char[] chars = {};
  private final List<Insertion> insertions = new ArrayList<>();

  /** Escaped text, and the number of bytes before it. */
  private record Insertion(int offset, String text) {}

  JsonText(TextReferences references, Limits limits) {
    this.references = references;
    this.limits = limits;
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] source, int offset, int length) {
    long needed = (long) size + length;
    if (needed > limits.maxBytes()) {
      checkLength(source, offset, length);
    }
    if (needed > bytes.length) {
      // Most text that reaches the limit in bytes is about to exceed it in characters.
      long roomy =
          size < limits.maxBytes() ? Math.min(4L * size, limits.maxBytes()) : 3L * size / 2;
      bytes = Arrays.copyOf(bytes, (int) Math.max(needed, Math.min(roomy, MAX_ARRAY)));
    }
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  /** Throws if there would be too many characters with these bytes. The exact count comes last. */
  private void checkLength(byte[] added, int offset, int length) {
    characters +=
        countCharacters(bytes, counted, size) + countCharacters(added, offset, offset + length);
    counted = size + length;
    limits.checkText((long) size + length > MAX_ARRAY ? Long.MAX_VALUE : characters);
  }

  private static int countCharacters(byte[] utf8, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += (utf8[i] & 0xc0) == 0x80 ? 0 : 1;
    }
    return count;
  }

  /** Returns the string that a field's bytes contain or refer to. */
  String stringAt(byte[] buf, int start, int end) {
    String text = references.find(buf, start, end);
    if (text == null) {
      return WireReader.string(buf, start, end);
    }
    followed++;
    // This call is only here to check for lone surrogates.
    needsEscapes(text);
    return text;
  }

  /** Writes a string value, and returns true, if the content is a reference to one. */
  boolean writeIfReference(JsonGenerator out, byte[] buf, int start, int end) throws IOException {
    String text = references.find(buf, start, end);
    if (text == null) {
      return false;
    }
    followed++;
    out.writeString("");
    int closingQuote = size + out.getOutputBuffered() - 1;
    String escaped =
        needsEscapes(text) ? new String(JsonStringEncoder.getInstance().quoteAsString(text)) : text;
    insertions.add(new Insertion(closingQuote, escaped));
    return true;
  }

  private boolean needsEscapes(String text) {
    int length = text.length();
    if (chars.length < length) {
      chars = new char[Math.max(length, 2 * chars.length)];
    }
    char[] copy = chars;
    text.getChars(0, length, copy, 0);
    int unusual = 0;
    for (int i = 0; i < length; i++) {
      unusual |= (copy[i] - ' ') | (Character.MIN_SURROGATE - 1 - copy[i]);
    }
    if (unusual < 0 && Surrogates.hasLone(copy, 0, length)) {
      throw Failures.value("the string has a lone surrogate", "");
    }
    return (unusual < 0 && hasControl(copy, length))
        || text.indexOf('"') >= 0
        || text.indexOf('\\') >= 0;
  }

  private static boolean hasControl(char[] text, int length) {
    int below = 0;
    for (int i = 0; i < length; i++) {
      below |= text[i] - ' ';
    }
    return below < 0;
  }

  String finish() {
    if (followed != references.count()) {
      throw Failures.value("a string has not been printed exactly once", "");
    }
    String text = insertions.isEmpty() ? WireReader.string(bytes, 0, size) : joined();
    limits.checkText(text.length());
    return text;
  }

  private String joined() {
    String[] pieces = new String[2 * insertions.size() + 1];
    int count = 0;
    int start = 0;
    long leastLength = size / 3;
    for (Insertion insertion : insertions) {
      pieces[count++] = WireReader.string(bytes, start, insertion.offset());
      pieces[count++] = insertion.text();
      start = insertion.offset();
      leastLength += insertion.text().length();
    }
    pieces[count] = WireReader.string(bytes, start, size);
    limits.checkText(leastLength);
    return String.join("", pieces);
  }
}
