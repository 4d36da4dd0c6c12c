package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies the encoded fields that a mask names, and only steps over the others. It is immutable. */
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

  private enum Action {
    SKIP,
    KEEP,
    KEEP_CASE,
    SKIP_RIVAL_CASE
  }

  private final MessageLayout layout;
  private final Action[] actions;
  private final @Nullable MaskFilter[] nested;
  private final boolean keepsAll;
  private final boolean isExact;

  MaskFilter(MaskNode node, MessageLayout layout) {
    this.layout = layout;
    this.keepsAll = node.isWhole || layout.messageSet;
    this.actions = new Action[layout.slots.length];
    this.nested = new MaskFilter[layout.slots.length];
    Set<FieldLayout> oneofs =
        node.fields.keySet().stream()
            .flatMap(slot -> Stream.ofNullable(slot.oneof))
            .collect(Collectors.toSet());
    boolean exact = !layout.messageSet;
    for (FieldLayout slot : layout.slots) {
      MaskNode part = node.fields.get(slot);
      boolean isCase = oneofs.contains(slot.oneof);
      actions[slot.index] =
          part == null
              ? (isCase ? Action.SKIP_RIVAL_CASE : Action.SKIP)
              : (isCase ? Action.KEEP_CASE : Action.KEEP);
      if (part != null && !part.isWhole) {
        MaskFilter inner =
            slot.map ? null : new MaskFilter(slot.repeated ? part.each() : part, slot.held());
        nested[slot.index] = inner;
        exact &= inner != null && inner.isExact;
      }
    }
    this.isExact = node.isWhole || exact;
  }

  /** Returns false if it keeps whole maps of which the mask names only parts. */
  boolean isExact() {
    return isExact;
  }

  /**
   * Returns null if the bytes are damaged, or if a field that it would skip replaces one that it
   * keeps.
   */
  @Nullable Output apply(byte[] bytes, int maxDepth) {
    Output out = new Output();
    try {
      return filter(bytes, 0, bytes.length, maxDepth, out) ? out : null;
    } catch (RuntimeException damaged) {
      return null;
    }
  }

  private boolean filter(byte[] bytes, int start, int limit, int depth, Output out) {
    if (keepsAll) {
      out.copy(bytes, start, limit);
      return true;
    }
    boolean hasCase = false;
    long entered = 0;
    for (int pos = start, end; pos < limit; pos = end) {
      long pair = WireReader.tag(bytes, pos, limit);
      int tag = (int) (pair >>> Integer.SIZE);
      end = FieldSkipper.skip(bytes, pos, (int) pair, limit, tag, depth);
      FieldLayout slot = layout.slot(WireType.number(tag));
      Action action = slot == null ? Action.SKIP : actions[slot.index];
      if (action == Action.SKIP_RIVAL_CASE && hasCase) {
        return false;
      }
      if (slot == null || action == Action.SKIP || action == Action.SKIP_RIVAL_CASE) {
        continue;
      }
      hasCase |= action == Action.KEEP_CASE;
      MaskFilter inner = nested[slot.index];
      if (inner == null) {
        out.copy(bytes, pos, end);
      } else if (WireType.of(tag) == slot.wireType) {
        // A second part of a single message could replace a case of the first.
        long bit = slot.repeated ? 0 : 1L << (slot.index % Long.SIZE);
        if ((entered & bit) != 0
            || !inner.filterField(bytes, pos, (int) pair, end, tag, depth - 1, out)) {
          return false;
        }
        entered |= bit;
      }
    }
    return true;
  }

  /** The new length takes as many bytes as the old one, so that nothing needs to be moved. */
  private boolean filterField(
      byte[] bytes, int start, int afterTag, int end, int tag, int depth, Output out) {
    if (WireType.of(tag) == WireType.START_GROUP) {
      int endTag =
          (int) (FieldSkipper.group(bytes, afterTag, end, tag, depth + 1) >>> Integer.SIZE);
      out.copy(bytes, start, afterTag);
      boolean isSound = filter(bytes, afterTag, endTag, depth, out);
      out.copy(bytes, endTag, end);
      return isSound;
    }
    int content = WireReader.varintEnd(bytes, afterTag, end);
    out.copy(bytes, start, content);
    int mark = out.size;
    if (!filter(bytes, content, end, depth, out)) {
      return false;
    }
    int length = out.size - mark;
    for (int i = mark - (content - afterTag); i < mark; i++, length >>>= 7) {
      out.bytes[i] = (byte) ((length & 0x7f) | (i < mark - 1 ? 0x80 : 0));
    }
    return true;
  }
}
