package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Where one encoded field lies, for the slow paths that rearrange bytes.
 *
 * @param content the start of the value, after its tag and any length
 */
public record RawField(int tag, int start, int content, int end) {
  public static RawField at(byte[] buf, int start, int limit) {
    int first = buf[start];
    int length = WireReader.shortLength(buf, start + 1, limit);
    if (first > 7 && WireType.of(first) == WireType.DELIMITED && length >= 0) {
      return new RawField(first, start, start + 2, start + 2 + length);
    }
    return anyAt(buf, start, limit);
  }

  private static RawField anyAt(byte[] buf, int start, int limit) {
    long pair = WireReader.tag(buf, start, limit);
    int tag = WireReader.high(pair);
    int value = (int) pair;
    int end = FieldSkipper.skip(buf, start, value, limit, tag, Integer.MAX_VALUE);
    boolean delimited = WireType.of(tag) == WireType.DELIMITED;
    return new RawField(tag, start, delimited ? WireReader.varintEnd(buf, value, end) : value, end);
  }

  public static List<RawField> split(byte[] buf, int start, int limit) {
    List<RawField> fields = new ArrayList<>();
    while (start < limit) {
      RawField field = at(buf, start, limit);
      fields.add(field);
      start = field.end();
    }
    return fields;
  }

  public int number() {
    return WireType.number(tag);
  }

  public int wireType() {
    return WireType.of(tag);
  }

  /** The bits of a varint or of a fixed-width value; four bytes are not sign-extended. */
  public long bits(byte[] buf) {
    return switch (wireType()) {
      case WireType.FIXED32 -> Words.getInt(buf, content) & 0xffffffffL;
      case WireType.FIXED64 -> Words.getLong(buf, content);
      default -> WireReader.varint(buf, content, end);
    };
  }

  void copy(byte[] buf, ByteArrayOutputStream target) {
    target.write(buf, start, end - start);
  }
}
