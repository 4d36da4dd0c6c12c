package dev.tagwire.schema.internal.tree;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.MessageSets;
import dev.tagwire.internal.wire.VarintBits;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.internal.wire.WireWriter;
import dev.tagwire.internal.wire.WriterPool;
import dev.tagwire.schema.FieldType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a tree backwards, as a generated codec would. */
public final class TreeWriter {
  private final WireWriter out;
  private final int maxBytes;
  private final boolean withUnknown;
  private int pos;

  private TreeWriter(WireWriter out, int maxBytes, boolean withUnknown) {
    this.out = out;
    this.maxBytes = maxBytes;
    this.withUnknown = withUnknown;
    this.pos = out.begin(maxBytes);
  }

  /** Required fields are not checked. */
  public static byte[] write(Tree tree, int depth, int maxBytes, boolean withUnknown) {
    WireWriter out = WriterPool.acquire();
    try {
      TreeWriter writer = new TreeWriter(out, maxBytes, withUnknown);
      writer.message(tree, depth, true);
      out.checkedSize(writer.pos);
      byte[] bytes = out.toByteArray(writer.pos);
      return tree.layout.messageSet
          ? MessageSets.toItems(bytes, number -> tree.layout.slot(number) != null)
          : bytes;
    } finally {
      WriterPool.release(out);
    }
  }

  private void message(Tree tree, int depth, boolean isRoot) {
    Failure.checkDepth(depth, -1);
    if (tree.layout.messageSet && !isRoot) {
      pos = out.raw(pos, write(tree, depth, maxBytes, withUnknown));
      return;
    }
    if (withUnknown && tree.hasUnknown()) {
      pos = out.raw(pos, tree.unknown());
    }
    for (int i = tree.layout.slots.length - 1; i >= 0; i--) {
      Slot slot = tree.layout.slots[i];
      Object value = tree.get(slot);
      try {
        if (value != null) {
          field(slot, value, depth);
        }
      } catch (Failure failure) {
        throw slot.in(failure, -1);
      }
    }
  }

  private void field(Slot slot, Object value, int depth) {
    int end = out.size(pos);
    if (slot.repeated) {
      List<?> items = slot.map ? new ArrayList<>(((Map<?, ?>) value).entrySet()) : (List<?>) value;
      for (int i = items.size() - 1; i >= 0; i--) {
        item(slot, items.get(i), depth);
      }
      if (slot.packed) {
        lengthAndTag(slot, end);
      }
    } else {
      tagged(slot, value, depth);
    }
  }

  private void item(Slot slot, Object item, int depth) {
    if (slot.packed) {
      scalar(slot.type, item);
    } else if (slot.map) {
      Failure.checkDepth(depth - 1, -1);
      int end = out.size(pos);
      tagged(slot.value(), ((Map.Entry<?, ?>) item).getValue(), depth - 1);
      tagged(slot.key(), ((Map.Entry<?, ?>) item).getKey(), depth - 1);
      lengthAndTag(slot, end);
    } else {
      tagged(slot, item, depth);
    }
  }

  private void tagged(Slot slot, Object value, int depth) {
    if (slot.type == FieldType.MESSAGE) {
      int end = out.size(pos);
      message((Tree) value, depth - 1, false);
      lengthAndTag(slot, end);
      return;
    }
    if (slot.type == FieldType.GROUP) {
      tag(slot, WireType.END_GROUP);
      message((Tree) value, depth - 1, false);
    } else {
      scalar(slot.type, value);
    }
    tag(slot, slot.wireType);
  }

  private void lengthAndTag(Slot slot, int end) {
    pos = out.length(pos, end);
    tag(slot, WireType.DELIMITED);
  }

  private void tag(Slot slot, int wireType) {
    pos = out.reserve(pos, WireWriter.FIELD_ROOM);
    pos = varint(VarintBits.uint32(WireType.tag(slot.number, wireType)));
  }

  private void scalar(FieldType type, Object value) {
    pos = out.reserve(pos, WireWriter.FIELD_ROOM);
    pos =
        switch (type) {
          case DOUBLE -> out.float64(pos, (double) value);
          case FLOAT -> out.float32(pos, (float) value);
          case FIXED64, SFIXED64 -> out.fixed64(pos, (long) value);
          case FIXED32, SFIXED32 -> out.fixed32(pos, (int) value);
          case BOOL -> out.bool(pos, (boolean) value);
          case STRING -> out.string(pos, (String) value);
          case BYTES -> out.byteBuffer(pos, (ByteBuffer) value);
          case UINT32 -> varint(VarintBits.uint32((int) value));
          case SINT32 -> varint(VarintBits.sint32((int) value));
          case SINT64 -> varint(VarintBits.sint64((long) value));
          case INT64, UINT64 -> varint((long) value);
          default -> varint((int) value);
        };
  }

  private int varint(long bits) {
    return WireWriter.isByte(bits) ? out.oneByte(pos, (int) bits) : out.anyVarint(pos, bits);
  }
}
