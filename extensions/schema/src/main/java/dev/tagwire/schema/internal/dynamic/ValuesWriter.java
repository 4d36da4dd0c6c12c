package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.internal.wire.MessageSets;
import dev.tagwire.internal.wire.VarintBits;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.internal.wire.WireWriter;
import dev.tagwire.internal.wire.WriterPool;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes {@link MessageValues} from the last byte to the first, as a generated codec does. */
public final class ValuesWriter {
  private final WireWriter out;
  private final int maxBytes;
  private final boolean withUnknown;
  private int pos;

  private ValuesWriter(WireWriter out, int maxBytes, boolean withUnknown) {
    this.out = out;
    this.maxBytes = maxBytes;
    this.withUnknown = withUnknown;
    this.pos = out.begin(maxBytes);
  }

  /** Encodes a message without checking its required fields. */
  public static byte[] write(MessageValues tree, int depth, int maxBytes, boolean withUnknown) {
    WireWriter out = WriterPool.acquire();
    try {
      ValuesWriter writer = new ValuesWriter(out, maxBytes, withUnknown);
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

  private void message(MessageValues tree, int depth, boolean isRoot) {
    Failures.checkDepth(depth, -1);
    if (tree.layout.messageSet && !isRoot) {
      pos = out.raw(pos, write(tree, depth, maxBytes, withUnknown));
      return;
    }
    if (withUnknown && tree.hasUnknown()) {
      pos = out.raw(pos, tree.unknown());
    }
    FieldLayout[] slots = tree.fields().toArray(new FieldLayout[0]);
    for (int i = slots.length - 1; i >= 0; i--) {
      FieldLayout slot = slots[i];
      Object value = tree.get(slot);
      try {
        if (value != null) {
          field(slot, value, depth);
        }
      } catch (RuntimeException failure) {
        throw slot.in(failure, -1);
      }
    }
  }

  private void field(FieldLayout slot, Object value, int depth) {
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

  private void item(FieldLayout slot, Object item, int depth) {
    if (slot.packed) {
      scalar(slot.type, item);
    } else if (slot.map) {
      Failures.checkDepth(depth - 1, -1);
      int end = out.size(pos);
      tagged(slot.value(), ((Map.Entry<?, ?>) item).getValue(), depth - 1);
      tagged(slot.key(), ((Map.Entry<?, ?>) item).getKey(), depth - 1);
      lengthAndTag(slot, end);
    } else {
      tagged(slot, item, depth);
    }
  }

  private void tagged(FieldLayout slot, Object value, int depth) {
    if (slot.type == FieldKind.MESSAGE) {
      int end = out.size(pos);
      message((MessageValues) value, depth - 1, false);
      lengthAndTag(slot, end);
      return;
    }
    if (slot.type == FieldKind.GROUP) {
      tag(slot, WireType.END_GROUP);
      message((MessageValues) value, depth - 1, false);
    } else {
      scalar(slot.type, value);
    }
    tag(slot, slot.wireType);
  }

  private void lengthAndTag(FieldLayout slot, int end) {
    pos = out.length(pos, end);
    tag(slot, WireType.DELIMITED);
  }

  private void tag(FieldLayout slot, int wireType) {
    pos = out.reserve(pos, WireWriter.FIELD_ROOM);
    pos = varint(VarintBits.uint32(WireType.tag(slot.number, wireType)));
  }

  private void scalar(FieldKind type, Object value) {
    pos = out.reserve(pos, WireWriter.FIELD_ROOM);
    pos =
        switch (type.wireType) {
          case WireType.VARINT -> varint(type.scalar().toBits(value));
          case WireType.FIXED32 -> out.fixed32(pos, (int) type.scalar().toBits(value));
          case WireType.FIXED64 -> out.fixed64(pos, type.scalar().toBits(value));
          default ->
              value instanceof String text
                  ? out.string(pos, text)
                  : out.byteBuffer(pos, (ByteBuffer) value);
        };
  }

  private int varint(long bits) {
    return WireWriter.isByte(bits) ? out.oneByte(pos, (int) bits) : out.anyVarint(pos, bits);
  }
}
