package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies the encoded fields that a mask names, and only steps over the others. It gives the result
 * of {@link MaskMerge#select} in one pass, but cannot cut a map. It is immutable.
 */
final class MaskFilter {
  /** The fields that were kept. */
  static final class Output {
    byte[] bytes = new byte[64];
    int size;

    private void copy(byte[] source, int from, int to) {
      if (to - from > bytes.length - size) {
        // The output is never longer than its source.
        bytes = Arrays.copyOf(bytes, (int) Math.min(2L * size + to - from, source.length));
      }
      System.arraycopy(source, from, bytes, size, to - from);
      size += to - from;
    }
  }

  /**
   * What to do with one field.
   *
   * @param inner the filter for its message, or null to keep or skip all of it
   * @param isCase whether it is in a {@code oneof} of which some cases are kept, and others are not
   */
  private record Rule(
      boolean keeps, @Nullable MaskFilter inner, boolean isCase, @Nullable FieldLayout slot) {}

  private static final int GIVEN_UP = -1;

  private final MessageLayout layout;
  private final Rule[] bySlot;
  private final Rule[] byLowNumber;
  private final Rule unknown;

  MaskFilter(MaskNode node, MessageLayout layout) {
    this(node, layout, new HashMap<>());
  }

  /** {@code bare} has the filters that keep only needed fields, which may lead to each other. */
  private MaskFilter(MaskNode node, MessageLayout layout, Map<MessageLayout, MaskFilter> bare) {
    if (node.fields.isEmpty()) {
      bare.put(layout, this);
    }
    this.layout = layout;
    this.unknown = new Rule(layout.type.family, null, false, null);
    Map<FieldLayout, MaskNode> parts = node.withNeeded(layout);
    Set<FieldLayout> oneofs =
        parts.keySet().stream()
            .flatMap(slot -> Stream.ofNullable(slot.oneof))
            .collect(Collectors.toSet());
    this.bySlot = new Rule[layout.slots.length];
    for (FieldLayout slot : layout.slots) {
      // An object of a family keeps its class, whichever subtypes the mask names.
      MaskNode part =
          layout.type.family ? parts.getOrDefault(slot, new MaskNode()) : parts.get(slot);
      MaskFilter inner =
          part == null || part.isWhole
              ? null
              : of(slot.repeated ? part.each() : part, slot.held(), bare);
      bySlot[slot.index] =
          new Rule(part != null, inner, !layout.type.family && oneofs.contains(slot.oneof), slot);
    }
    this.byLowNumber = new Rule[4 * bySlot.length + 16];
    Arrays.setAll(byLowNumber, this::ruleOf);
  }

  private static MaskFilter of(
      MaskNode node, MessageLayout layout, Map<MessageLayout, MaskFilter> bare) {
    MaskFilter known = node.fields.isEmpty() ? bare.get(layout) : null;
    return known != null ? known : new MaskFilter(node, layout, bare);
  }

  private Rule ruleOf(int number) {
    FieldLayout slot = layout.slot(number);
    return slot == null ? unknown : bySlot[slot.index];
  }

  /** Returns null for the rare input that needs more than one pass. */
  @Nullable Output apply(byte[] bytes, int maxDepth) {
    Output out = new Output();
    return filter(bytes, 0, bytes.length, 0, maxDepth, out) == GIVEN_UP ? null : out;
  }

  /**
   * Filters up to the limit, or past {@code endTag} if that is not 0, and returns that position.
   */
  private int filter(byte[] bytes, int pos, int limit, int endTag, int depth, Output out) {
    if (depth < 0 || layout.messageSet) {
      return GIVEN_UP;
    }
    boolean hasKeptCase = false;
    long entered = 0;
    while (pos < limit) {
      long pair = WireReader.tag(bytes, pos, limit);
      int tag = WireReader.high(pair);
      int value = (int) pair;
      if (tag == endTag && endTag != 0) {
        out.copy(bytes, pos, value);
        return value;
      }
      int number = WireType.number(tag);
      Rule rule = number < byLowNumber.length ? byLowNumber[number] : ruleOf(number);
      if (rule.isCase) {
        if (hasKeptCase && !rule.keeps) {
          return GIVEN_UP;
        }
        hasKeptCase |= rule.keeps;
      }
      if (rule.inner == null) {
        int end = skip(bytes, pos, value, limit, tag, depth);
        if (rule.keeps) {
          out.copy(bytes, pos, end);
        }
        pos = end;
        continue;
      }
      FieldLayout slot = Objects.requireNonNull(rule.slot);
      // A second part of a single message could replace a case of the first.
      long bit = slot.repeated ? 0 : 1L << (slot.index % Long.SIZE);
      if ((entered & bit) != 0 || WireType.of(tag) != slot.wireType) {
        return GIVEN_UP;
      }
      entered |= bit;
      pos = rule.inner.filterField(bytes, pos, value, limit, tag, depth - 1, out);
      if (pos == GIVEN_UP) {
        return GIVEN_UP;
      }
    }
    return endTag == 0 ? limit : GIVEN_UP;
  }

  /** Most values are a varint of one byte, or have a length of one byte. */
  private static int skip(byte[] bytes, int start, int value, int limit, int tag, int depth) {
    int first = WireReader.peek(bytes, value, limit);
    if (first >= 0 && WireType.number(tag) != 0) {
      if (WireType.of(tag) == WireType.VARINT) {
        return value + 1;
      }
      if (WireType.of(tag) == WireType.DELIMITED && first < limit - value) {
        return value + 1 + first;
      }
    }
    return FieldSkipper.skip(bytes, start, value, limit, tag, depth);
  }

  /** The new length takes as many bytes as the old one, so that nothing needs to be moved. */
  private int filterField(
      byte[] bytes, int start, int afterTag, int limit, int tag, int depth, Output out) {
    if (WireType.of(tag) == WireType.START_GROUP) {
      out.copy(bytes, start, afterTag);
      return filter(
          bytes,
          afterTag,
          limit,
          WireType.tag(WireType.number(tag), WireType.END_GROUP),
          depth,
          out);
    }
    long range = WireReader.delimited(bytes, afterTag, limit);
    int content = WireReader.high(range);
    out.copy(bytes, start, content);
    int mark = out.size;
    int end = filter(bytes, content, (int) range, 0, depth, out);
    int length = out.size - mark;
    for (int i = mark - (content - afterTag); i < mark; i++, length >>>= 7) {
      out.bytes[i] = (byte) ((length & 0x7f) | (i < mark - 1 ? 0x80 : 0));
    }
    return end;
  }
}
