package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Varints;
import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.MessageSets;
import dev.tagwire.internal.wire.RawField;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where one occurrence of a field lies in an array.
 *
 * @param content the start of the value, after its tag and any length
 * @param contentEnd the end of the value, before the end tag of a group
 */
@SuppressWarnings("ArrayRecordComponent") // It is a view, and is never compared.
record EncodedField(byte[] buf, int tag, int start, int content, int contentEnd, int end) {
  /** Lets a whole message stand for an occurrence of itself. */
  static List<EncodedField> ofMessage(byte[] bytes) {
    return List.of(new EncodedField(bytes, 0, 0, 0, bytes.length, bytes.length));
  }

  /**
   * Returns the fields inside the occurrences of a message, in their order. It leaves out the cases
   * of a {@code oneof} that a later case has replaced.
   */
  static List<EncodedField> inside(
      List<EncodedField> occurrences, MessageLayout layout, int depth) {
    Failures.checkDepth(depth, -1);
    List<EncodedField> fields = new ArrayList<>();
    for (EncodedField message : occurrences) {
      EncodedField plain = layout.messageSet ? message.withoutItems(layout, depth) : message;
      for (int pos = plain.content;
          pos < plain.contentEnd;
          pos = fields.get(fields.size() - 1).end) {
        fields.add(at(plain.buf, pos, plain.contentEnd, depth));
      }
    }
    return withoutReplacedCases(fields, layout);
  }

  private EncodedField withoutItems(MessageLayout layout, int depth) {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    MessageSets.toFields(
        buf, content, contentEnd, depth, number -> layout.slot(number) != null, plain);
    return ofMessage(plain.toByteArray()).get(0);
  }

  private static EncodedField at(byte[] buf, int start, int limit, int depth) {
    long pair = WireReader.tag(buf, start, limit);
    int tag = WireReader.high(pair);
    int value = (int) pair;
    if (WireType.of(tag) == WireType.START_GROUP) {
      long endTag = FieldSkipper.group(buf, value, limit, tag, depth);
      return new EncodedField(buf, tag, start, value, WireReader.high(endTag), (int) endTag);
    }
    int end = FieldSkipper.skip(buf, start, value, limit, tag, depth);
    boolean hasLength = WireType.of(tag) == WireType.DELIMITED;
    return new EncodedField(
        buf, tag, start, hasLength ? WireReader.varintEnd(buf, value, end) : value, end, end);
  }

  private static List<EncodedField> withoutReplacedCases(
      List<EncodedField> fields, MessageLayout layout) {
    // Going backwards, a oneof maps to the tag of its last case, and to 0 once a rival was passed.
    Map<Object, Integer> lastTags = new HashMap<>();
    Deque<EncodedField> kept = new ArrayDeque<>();
    for (int i = fields.size() - 1; i >= 0; i--) {
      EncodedField field = fields.get(i);
      Object oneof = field.oneofIn(layout);
      if (oneof == null
          || lastTags.merge(oneof, field.tag, (last, own) -> last.equals(own) ? own : 0) != 0) {
        kept.push(field);
      }
    }
    return new ArrayList<>(kept);
  }

  static Map<Integer, List<EncodedField>> byNumber(List<EncodedField> fields) {
    return fields.stream()
        .collect(Collectors.groupingBy(EncodedField::number, TreeMap::new, Collectors.toList()));
  }

  int number() {
    return WireType.number(tag);
  }

  /** Returns whether it has the wire type of one value of the field. */
  boolean fits(FieldLayout slot) {
    return WireType.of(tag) == slot.wireType;
  }

  /**
   * Returns what stands for its {@code oneof}, or null. In a family, an unknown field is a case
   * too.
   */
  @Nullable Object oneofIn(MessageLayout layout) {
    FieldLayout slot = layout.slot(number());
    return layout.type.family ? layout : slot != null && fits(slot) ? slot.oneof : null;
  }

  ByteBuffer contentBytes() {
    return ByteBuffer.wrap(buf, content, contentEnd - content);
  }

  /** Returns the value of a field that is no message, in the form of {@link MessageValues}. */
  Object scalar(FieldLayout slot) {
    if (slot.packable) {
      return slot.type.fromBits(new RawField(tag, start, content, end).bits(buf));
    }
    return slot.type == FieldKind.STRING ? WireReader.string(buf, content, end) : contentBytes();
  }

  void copyTo(ByteArrayOutputStream out) {
    out.write(buf, start, end - start);
  }

  /** Writes a field that holds a message with the given content. */
  static void writeMessage(FieldLayout slot, byte[] content, ByteArrayOutputStream out) {
    writeVarint(WireType.tag(slot.number, slot.wireType), out);
    if (slot.wireType == WireType.DELIMITED) {
      writeVarint(content.length, out);
    }
    out.writeBytes(content);
    if (slot.wireType == WireType.START_GROUP) {
      writeVarint(WireType.tag(slot.number, WireType.END_GROUP), out);
    }
  }

  static void writeVarint(int value, ByteArrayOutputStream out) {
    ByteBuffer varint = ByteBuffer.allocate(WireReader.MAX_VARINT_BYTES);
    Varints.write(varint, Integer.toUnsignedLong(value));
    out.write(varint.array(), 0, varint.position());
  }
}
