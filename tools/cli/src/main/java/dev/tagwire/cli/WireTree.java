package dev.tagwire.cli;

import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.schema.internal.dynamic.Failures;
import org.jspecify.annotations.Nullable;

/** Prints one message's fields, each with its offset, its wire type and what it may mean. */
final class WireTree {
  private static final int MAX_DEPTH = 100;

  /** Where the bytes stop being a message. */
  record Fault(long offset, String problem) {}

  private final Terminal terminal;
  private final byte[] buf;
  private final long base;
  private final ValueGuesses readings;

  /** The first byte that no line has shown yet. */
  private int shown;

  /** {@code base} is the offset of the message in its file. */
  WireTree(Terminal terminal, byte[] message, long base, boolean full) {
    this.terminal = terminal;
    this.buf = message;
    this.base = base;
    this.readings = new ValueGuesses(message, full);
  }

  static void line(Terminal terminal, long offset, int depth, String text) {
    String number = Long.toString(offset);
    terminal.println(
        " ".repeat(Math.max(0, 6 - number.length())) + number + "  ".repeat(depth + 1) + text);
  }

  static String bytes(long count) {
    return count + (count == 1 ? " byte" : " bytes");
  }

  /** Shows all that can be read, and returns what ended it early, if anything did. */
  @Nullable Fault show(int depth) {
    try {
      fields(0, buf.length, depth, 0);
      return null;
    } catch (RuntimeException failure) {
      // The failure's advice is omitted, because it refers to Java code.
      String problem = Failures.problem(failure, "").description();
      String rest = shown < buf.length ? "; unread: " + readings.hex(shown, buf.length) : "";
      line(shown, depth, "damaged: " + problem + rest);
      return new Fault(base + Failures.offset(failure), problem);
    }
  }

  private void line(int pos, int depth, String text) {
    line(terminal, base + pos, depth, text);
  }

  /** Returns the position after the fields, or after {@code endTag} for those of a group. */
  private int fields(int pos, int limit, int depth, int endTag) {
    Failures.checkDepth(MAX_DEPTH + 1 - depth, pos);
    while (pos < limit && terminal.isOpen()) {
      shown = pos;
      long pair = WireReader.tag(buf, pos, limit);
      int tag = (int) (pair >>> 32);
      if (tag == endTag && endTag != 0) {
        return (int) pair;
      }
      pos = field(tag, pos, (int) pair, limit, depth);
      shown = pos;
    }
    if (endTag != 0 && terminal.isOpen()) {
      throw WireReader.cutShort("group " + WireType.number(endTag), pos);
    }
    return limit;
  }

  private int field(int tag, int start, int pos, int limit, int depth) {
    String head = WireType.number(tag) + ": ";
    if (WireType.number(tag) != 0 && WireType.of(tag) == WireType.START_GROUP) {
      line(start, depth, head + "group");
      shown = pos;
      return fields(pos, limit, depth + 1, tag + 1);
    }
    if (WireType.number(tag) != 0 && WireType.of(tag) == WireType.DELIMITED) {
      return delimited(head, start, pos, limit, depth);
    }
    int end = FieldSkipper.skip(buf, start, pos, limit, tag, 0);
    line(start, depth, head + readings.ofNumber(WireType.of(tag), pos, end));
    return end;
  }

  private int delimited(String head, int start, int pos, int limit, int depth) {
    int from = WireReader.varintEnd(buf, pos, limit);
    long length = WireReader.varint(buf, pos, from);
    if (length > limit - from) {
      line(start, depth, head + "len " + length + ", cut short to " + bytes(limit - from));
      showStump(from, limit, depth);
      throw Failures.malformed(
          "field %s is missing %s of its %s"
              .formatted(head.replace(": ", ""), length - (limit - from), bytes(length)),
          "",
          limit);
    }
    int end = (int) WireReader.delimited(buf, pos, limit);
    boolean message =
        depth < MAX_DEPTH && FieldSkipper.isMessage(buf, from, end, MAX_DEPTH - depth - 1);
    line(start, depth, head + "len " + length + "  " + readings.ofBytes(from, end, message));
    if (message) {
      fields(from, end, depth + 1, 0);
    }
    return end;
  }

  /** Prints what is left of a truncated value, as text or as the start of a message. */
  private void showStump(int from, int limit, int depth) {
    String text = from < limit && buf[from] >= ' ' ? readings.text(from, limit) : null;
    shown = from;
    if (text != null) {
      line(from, depth + 1, text);
      shown = limit;
      return;
    }
    try {
      fields(from, limit, depth + 1, 0);
    } catch (RuntimeException noMessage) {
      Failures.ignore(noMessage);
      // The caller reports the truncation, and shows the rest as unread.
    }
  }
}
