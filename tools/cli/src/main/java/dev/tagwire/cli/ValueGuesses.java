package dev.tagwire.cli;

import dev.tagwire.Varints;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.schema.internal.dynamic.Failures;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The plausible meanings of a value, where no schema says which one is right. */
final class ValueGuesses {
  private static final int SHOWN_CHARS = 200;
  private static final int SHOWN_ITEMS = 16;

  /** A longer value is rarely a valid message by chance. */
  private static final int AMBIGUOUS_BYTES = 16;

  private final byte[] buf;
  private final boolean full;

  ValueGuesses(byte[] buf, boolean full) {
    this.buf = buf;
    this.full = full;
  }

  String ofNumber(int wireType, int from, int to) {
    List<String> others = new ArrayList<>();
    if (wireType == WireType.VARINT) {
      long value = WireReader.varint(buf, from, to);
      if (value < 0) {
        others.add("unsigned " + Long.toUnsignedString(value));
      }
      if (value != 0) {
        others.add("zigzag " + Varints.unzigzag(value));
      }
      if (value == 0 || value == 1) {
        others.add(String.valueOf(value == 1));
      }
      return "varint " + value + "  (" + String.join(", ", others) + ")";
    }
    boolean wide = wireType == WireType.FIXED64;
    long value = wide ? WireReader.fixed64(buf, from) : WireReader.fixed32(buf, from);
    if (value < 0) {
      others.add("unsigned " + Long.toUnsignedString(wide ? value : value & 0xffffffffL));
    }
    others.add((wide ? "double " : "float ") + real(from, to - from));
    return (wide ? "i64 " : "i32 ") + value + "  (" + String.join(", ", others) + ")";
  }

  private Number real(int at, int width) {
    return width == 8 ? (Number) WireReader.float64(buf, at) : (Number) WireReader.float32(buf, at);
  }

  /**
   * Describes a length-delimited value. If {@code message} is true, the caller prints its fields on
   * the following lines.
   */
  String ofBytes(int from, int to, boolean message) {
    // The tag of a length-delimited field 1 is a line feed, so a message may look like text.
    String text = message && buf[from] < ' ' ? null : text(from, to);
    if (text != null) {
      return text + (message ? ", or a message" : "");
    }
    List<String> others = new ArrayList<>();
    if (!message
        || (to - from <= AMBIGUOUS_BYTES && WireType.of(buf[from]) != WireType.DELIMITED)) {
      addVarints(others, from, to);
      addReals(others, "doubles", 8, from, to);
      addReals(others, "floats", 4, from, to);
    }
    String first = message ? "message" : "bytes " + hex(from, to);
    return others.isEmpty() ? first : first + "  (" + String.join(", ", others) + ")";
  }

  /** Returns the bytes as a quoted string, or null if they are not readable UTF-8 text. */
  @Nullable String text(int from, int to) {
    for (int i = from; i < to; i++) {
      if (buf[i] >= 0 && buf[i] < ' ' && "\n\r\t".indexOf(buf[i]) < 0) {
        return null;
      }
    }
    String text;
    try {
      text = WireReader.string(buf, from, to);
    } catch (RuntimeException malformed) {
      Failures.ignore(malformed);
      return null;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .limit(full ? Long.MAX_VALUE : SHOWN_CHARS)
        .forEach(c -> quoted.append(escaped(c)));
    return quoted
        + (full || text.codePointCount(0, text.length()) <= SHOWN_CHARS ? "\"" : "\" ...");
  }

  /** Escapes a character, so that the input cannot send control sequences to the terminal. */
  private static String escaped(int c) {
    int special = "\n\r\t\"\\".indexOf(c);
    if (special >= 0) {
      return "\\" + "nrt\"\\".charAt(special);
    }
    boolean invisible = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
    return invisible ? "\\u%04x".formatted(c) : Character.toString(c);
  }

  String hex(int from, int to) {
    int end = full ? to : from + Math.min(to - from, SHOWN_ITEMS);
    return HexFormat.ofDelimiter(" ").formatHex(buf, from, end) + (end < to ? " ..." : "");
  }

  private void addVarints(List<String> readings, int from, int to) {
    StringJoiner values = new StringJoiner(" ", "varints ", "");
    try {
      for (int count = 0, end; from < to; count++, from = end) {
        end = WireReader.varintEnd(buf, from, to);
        addItem(values, count, WireReader.varint(buf, from, end));
      }
      readings.add(values.toString());
    } catch (RuntimeException malformed) {
      Failures.ignore(malformed);
      // The bytes are not a list of varints, so that interpretation is omitted.
    }
  }

  private void addReals(List<String> readings, String name, int width, int from, int to) {
    if ((to - from) % width != 0) {
      return;
    }
    StringJoiner values = new StringJoiner(" ", name + " ", "");
    for (int at = from; at < to; at += width) {
      double size = Math.abs(real(at, width).doubleValue());
      if (size != 0 && !(size > 1e-12 && size < 1e15)) {
        return;
      }
      addItem(values, (at - from) / width, real(at, width));
    }
    readings.add(values.toString());
  }

  private void addItem(StringJoiner values, int index, Number value) {
    if (full || index <= SHOWN_ITEMS) {
      values.add(full || index < SHOWN_ITEMS ? value.toString() : "...");
    }
  }
}
