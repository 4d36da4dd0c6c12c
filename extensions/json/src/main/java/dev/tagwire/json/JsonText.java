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
    // A character has at most three bytes. The exact count comes at the end.
    limits.checkText(needed > MAX_ARRAY ? Long.MAX_VALUE : needed / 3);
    if (needed > bytes.length) {
      bytes =
          Arrays.copyOf(
              bytes,
              (int)
                  Math.max(
                      needed, Math.min(4L * size, Math.min(MAX_ARRAY, 3L * limits.maxBytes()))));
    }
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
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
