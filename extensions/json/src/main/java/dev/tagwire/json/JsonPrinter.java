package dev.tagwire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.MessageSets;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.json.JsonOptions.Flag;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import dev.tagwire.schema.internal.dynamic.ValuesReader;
import dev.tagwire.schema.internal.dynamic.ValuesWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Prints well-formed Protobuf bytes as JSON, in one pass. Each {@code depth} parameter is the
 * number of nesting levels that are still allowed.
 */
final class JsonPrinter {
  /**
   * Thrown when the bytes contain unknown fields that have the tags of known ones, which a single
   * pass cannot handle.
   */
  @SuppressWarnings("serial") // It never leaves this class.
  private static final class NotCanonical extends RuntimeException {
    NotCanonical() {
      super(null, null, false, false);
    }
  }

  private final JsonGenerator out;
  private final JsonText text;
  private final JsonOptions options;
  private final Limits limits;
  private final ScalarPrinter scalars;
  private final boolean protoNames;
  private final boolean defaults;
  private final byte[] buf;
  private int pos;

  private JsonPrinter(
      JsonGenerator out, JsonText text, JsonOptions options, Limits limits, byte[] buf) {
    this.text = text;
    this.out = out;
    this.options = options;
    this.limits = limits;
    this.scalars = new ScalarPrinter(out);
    this.protoNames = options.has(Flag.PROTO_NAMES);
    this.defaults = options.has(Flag.PRINT_DEFAULTS);
    this.buf = buf;
  }

  static String print(MessageLayout layout, byte[] bytes, JsonOptions options, Limits limits) {
    try {
      return printCanonical(layout, bytes, new TextReferences(), options, limits);
    } catch (NotCanonical rare) {
      MessageValues tree = ValuesReader.read(layout, bytes, limits.maxDepth());
      return printCanonical(
          layout,
          ValuesWriter.write(tree, limits.maxDepth(), limits.maxBytes(), false),
          new TextReferences(),
          options,
          limits);
    }
  }

  /**
   * Prints bytes in which strings may be {@linkplain TextReferences references}. Returns null if
   * anything is unusual or wrong, so that {@link #print} can handle that case from the real bytes.
   */
  static @Nullable String tryPrint(
      MessageLayout layout,
      byte[] bytes,
      TextReferences texts,
      JsonOptions options,
      Limits limits) {
    try {
      return printCanonical(layout, bytes, texts, options, limits);
    } catch (NotCanonical | StackOverflowError rare) {
      return null;
    } catch (RuntimeException rare) {
      Failures.ignore(rare);
      return null;
    }
  }

  private static String printCanonical(
      MessageLayout layout,
      byte[] bytes,
      TextReferences texts,
      JsonOptions options,
      Limits limits) {
    JsonText text = new JsonText(texts, limits);
    try {
      JsonGenerator out = Jackson.factory().createGenerator(text);
      if (options.has(Flag.PRETTY)) {
        out.setPrettyPrinter(new Indentation());
      }
      new JsonPrinter(out, text, options, limits, bytes)
          .message(layout, bytes.length, limits.maxDepth());
      out.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.finish();
  }

  private JsonPrinter over(byte[] bytes) {
    return new JsonPrinter(out, text, options, limits, bytes);
  }

  private void message(MessageLayout layout, int limit, int depth) throws IOException {
    Failures.checkDepth(depth, -1);
    if (layout.special == MessageLayout.Special.NONE) {
      out.writeStartObject();
      fields(layout, limit, depth);
      out.writeEndObject();
    } else if (layout.special == MessageLayout.Special.ANY) {
      any(ValuesReader.view(layout, ByteBuffer.wrap(buf, pos, limit - pos), depth), depth);
    } else if (layout.special.isString()) {
      Jackson.writeString(
          out, WellKnownStrings.print(ValuesReader.read(layout, buf, pos, limit, depth)));
    } else {
      onlyField(layout, limit, depth);
    }
    pos = limit;
  }

  /** Moves to the tag of the next known field, and returns that field. Returns null at the end. */
  private @Nullable FieldLayout next(MessageLayout layout, int limit) {
    while (pos < limit) {
      long pair = WireReader.tag(buf, pos, limit);
      int tag = (int) (pair >>> 32);
      FieldLayout slot = layout.slot(WireType.number(tag));
      if (slot != null) {
        return slot;
      }
      pos = FieldSkipper.skip(buf, pos, (int) pair, limit, tag, limits.maxDepth());
    }
    return null;
  }

  /** Consumes the next tag if it has this field's number and this wire type. */
  private boolean accept(FieldLayout slot, int wireType, int limit) {
    long pair = pos < limit ? WireReader.tag(buf, pos, limit) : 0;
    boolean found = (int) (pair >>> 32) == WireType.tag(slot.number, wireType);
    pos = found ? (int) pair : pos;
    return found;
  }

  private void expect(FieldLayout slot, int wireType, int limit) {
    if (!accept(slot, wireType, limit)) {
      throw new NotCanonical();
    }
  }

  /** Moves past a length, and returns where its content ends. */
  private int enter(int limit) {
    int length = WireReader.shortLength(buf, pos, limit);
    if (length >= 0) {
      return ++pos + length;
    }
    long range = WireReader.delimited(buf, pos, limit);
    pos = (int) (range >>> 32);
    return (int) range;
  }

  private void fields(MessageLayout layout, int limit, int depth) throws IOException {
    if (!layout.messageSet) {
      plainFields(layout, limit, depth);
      return;
    }
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    MessageSets.toFields(buf, pos, limit, depth, number -> layout.slot(number) != null, plain);
    over(plain.toByteArray()).plainFields(layout, plain.size(), depth);
  }

  private void plainFields(MessageLayout layout, int limit, int depth) throws IOException {
    int due = 0;
    for (FieldLayout slot; (slot = next(layout, limit)) != null; due = slot.index + 1) {
      if (slot.index < due) {
        throw new NotCanonical();
      }
      absentFields(layout, due, slot.index);
      name(slot);
      try {
        if (hides(slot)) {
          hiddenField(slot, limit, depth);
        } else {
          field(slot, limit, depth);
        }
      } catch (RuntimeException failure) {
        throw slot.in(failure, -1);
      }
    }
    absentFields(layout, due, layout.slots.length);
  }

  private boolean hides(FieldLayout slot) {
    return slot.redacted && options.has(Flag.REDACTED);
  }

  /** Prints one marker for all values of a field, and moves past them. */
  private void hiddenField(FieldLayout slot, int limit, int depth) throws IOException {
    out.writeString(SafeText.REDACTED);
    int wireType = slot.packed ? WireType.DELIMITED : slot.wireType;
    expect(slot, wireType, limit);
    do {
      pos = FieldSkipper.skip(buf, pos, pos, limit, WireType.tag(slot.number, wireType), depth);
    } while (accept(slot, wireType, limit));
  }

  private void name(FieldLayout slot) throws IOException {
    out.writeFieldName(FieldNames.of(slot).spelled(protoNames));
  }

  private void absentFields(MessageLayout layout, int from, int to) throws IOException {
    for (int i = from; defaults && i < to; i++) {
      if (!layout.slots[i].hasPresence()) {
        name(layout.slots[i]);
        if (hides(layout.slots[i])) {
          out.writeString(SafeText.REDACTED);
        } else {
          scalars.zero(layout.slots[i]);
        }
      }
    }
  }

  /**
   * Prints a wrapper, a {@code Struct}, a {@code ListValue} or a {@code Value}. In JSON, each of
   * them is just the value of its one field.
   */
  private void onlyField(MessageLayout layout, int limit, int depth) throws IOException {
    FieldLayout slot = next(layout, limit);
    boolean isValue = layout.special == MessageLayout.Special.VALUE;
    if (slot == null && isValue) {
      throw Failures.value("the Value has none of its fields set", "set one, such as null_value");
    }
    if (slot == null) {
      scalars.zero(layout.slots[0]);
      return;
    }
    field(slot, limit, depth);
    if (isValue
        && slot.type == FieldKind.DOUBLE
        && !Double.isFinite(WireReader.float64(buf, pos - Double.BYTES))) {
      throw Failures.value("a Value cannot hold NaN or an infinity in JSON", "use a string");
    }
  }

  /** Prints all values of a field, starting at its first tag. */
  private void field(FieldLayout slot, int limit, int depth) throws IOException {
    expect(slot, slot.packed ? WireType.DELIMITED : slot.wireType, limit);
    if (slot.map) {
      out.writeStartObject();
      do {
        entry(slot, enter(limit), depth - 1);
      } while (accept(slot, slot.wireType, limit));
      out.writeEndObject();
    } else if (slot.repeated) {
      out.writeStartArray();
      elements(slot, slot.packed ? enter(limit) : limit, depth);
      out.writeEndArray();
    } else {
      value(slot, limit, depth);
    }
  }

  private void elements(FieldLayout slot, int limit, int depth) throws IOException {
    int index = 0;
    try {
      do {
        value(slot, limit, depth);
        index++;
      } while (slot.packed ? pos < limit : accept(slot, slot.wireType, limit));
    } catch (RuntimeException failure) {
      throw Failures.inElement(failure, index);
    }
  }

  private void entry(FieldLayout slot, int limit, int depth) throws IOException {
    FieldLayout key = slot.key();
    expect(key, key.wireType, limit);
    String name;
    if (key.type == FieldKind.STRING) {
      int end = enter(limit);
      name = text.stringAt(buf, pos, end);
      pos = end;
    } else {
      name = ScalarPrinter.key(key, number(key, limit));
    }
    Jackson.writeName(out, name);
    expect(slot.value(), slot.value().wireType, limit);
    try {
      value(slot.value(), limit, depth);
    } catch (RuntimeException failure) {
      throw slot.inEntry(failure, name);
    }
    if (pos != limit || !key.canHold(name)) {
      throw new NotCanonical();
    }
  }

  private void value(FieldLayout slot, int limit, int depth) throws IOException {
    if (slot.packable) {
      long value = number(slot, limit);
      if (slot.type == FieldKind.ENUM && !slot.canHold((int) value)) {
        throw new NotCanonical();
      }
      scalars.number(slot, value);
    } else if (slot.type == FieldKind.GROUP) {
      long end =
          FieldSkipper.group(buf, pos, limit, WireType.tag(slot.number, slot.wireType), depth);
      message(slot.held(), (int) (end >>> 32), depth - 1);
      pos = (int) end;
    } else if (slot.isMessage()) {
      message(slot.held(), enter(limit), depth - 1);
    } else {
      int end = enter(limit);
      if (slot.isClosed() && !slot.canHold(WireReader.string(buf, pos, end))) {
        throw new NotCanonical();
      }
      if (slot.type != FieldKind.STRING || !text.writeIfReference(out, buf, pos, end)) {
        scalars.text(slot, buf, pos, end);
      }
      pos = end;
    }
  }

  private long number(FieldLayout slot, int limit) {
    int start = pos;
    if (slot.wireType == WireType.VARINT) {
      if (WireReader.peek(buf, start, limit) >= 0) {
        return buf[pos++];
      }
      pos = WireReader.varintEnd(buf, start, limit);
      return WireReader.varint(buf, start, pos);
    }
    boolean wide = slot.wireType == WireType.FIXED64;
    pos = WireReader.fixedEnd(start, limit, wide ? Long.BYTES : Integer.BYTES);
    return wide ? WireReader.fixed64(buf, start) : WireReader.fixed32(buf, start);
  }

  /**
   * Prints an {@code Any}. Its content may come from any writer, so it is first validated and put
   * in canonical order.
   */
  private void any(MessageValues any, int depth) throws IOException {
    out.writeStartObject();
    Object url = any.get(any.layout.slots[0]);
    if (url != null
        && options.has(Flag.REDACTED)
        && !options.anyTypes().knows(any.layout, (String) url)) {
      out.writeFieldName("@type");
      Jackson.writeString(out, (String) url);
      out.writeStringField("value", SafeText.REDACTED);
    } else if (url != null || any.get(any.layout.slots[1]) != null) {
      MessageLayout held =
          options.anyTypes().find(any.layout, (String) any.orZero(any.layout.slots[0]));
      ByteBuffer content = canonical(held, (ByteBuffer) any.orZero(any.layout.slots[1]), depth - 1);
      JsonPrinter inner = over(content.array());
      inner.pos = content.arrayOffset();
      out.writeFieldName("@type");
      Jackson.writeString(out, (String) any.orZero(any.layout.slots[0]));
      if (held.special == MessageLayout.Special.NONE) {
        inner.fields(held, inner.pos + content.remaining(), depth - 1);
      } else {
        out.writeFieldName("value");
        inner.message(held, inner.pos + content.remaining(), depth - 1);
      }
    }
    out.writeEndObject();
  }

  /**
   * Returns the bytes in canonical order. If they already are in that order, it returns the same
   * buffer, so that nested {@code Any} messages do not each hold a copy.
   */
  private ByteBuffer canonical(MessageLayout layout, ByteBuffer bytes, int depth) {
    MessageValues tree = ValuesReader.view(layout, bytes, depth);
    tree.checkRequired();
    ByteBuffer ordered = ByteBuffer.wrap(ValuesWriter.write(tree, depth, limits.maxBytes(), false));
    return ordered.equals(bytes) ? bytes : ordered;
  }
}
