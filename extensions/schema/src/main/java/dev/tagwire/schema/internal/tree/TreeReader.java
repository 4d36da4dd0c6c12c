package dev.tagwire.schema.internal.tree;

import dev.tagwire.Varints;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.FieldSkipper;
import dev.tagwire.internal.wire.MessageSets;
import dev.tagwire.internal.wire.RawField;
import dev.tagwire.internal.wire.WireReader;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.schema.FieldType;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Reads wire bytes into a tree. */
public final class TreeReader {
  private final byte[] buf;
  private final boolean shares;
  private int pos;

  private TreeReader(byte[] buf, boolean shares) {
    this.shares = shares;
    this.buf = buf;
  }

  /** {@code depth} is how many levels may nest below it. Required fields are not checked. */
  public static Tree read(Layout layout, byte[] bytes, int depth) {
    return read(layout, bytes, 0, bytes.length, depth);
  }

  public static Tree read(Layout layout, byte[] bytes, int start, int end, int depth) {
    return new TreeReader(bytes, false).root(layout, start, end, depth);
  }

  /** As {@code read}, for bytes that will not change: the tree's buffers point into them. */
  public static Tree view(Layout layout, ByteBuffer bytes, int depth) {
    int start = bytes.arrayOffset() + bytes.position();
    return new TreeReader(bytes.array(), true)
        .root(layout, start, start + bytes.remaining(), depth);
  }

  private Tree root(Layout layout, int start, int end, int depth) {
    Tree tree = new Tree(layout);
    message(tree, start, end, depth);
    return tree;
  }

  private void message(Tree tree, int start, int limit, int depth) {
    Failure.checkDepth(depth, start);
    if (!tree.layout.messageSet) {
      fields(tree, start, limit, depth);
      return;
    }
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    MessageSets.toFields(
        buf, start, limit, depth, number -> tree.layout.slot(number) != null, plain);
    try {
      new TreeReader(plain.toByteArray(), shares).fields(tree, 0, plain.size(), depth);
    } catch (Failure failure) {
      throw failure.at(start);
    }
  }

  private void fields(Tree tree, int start, int limit, int depth) {
    for (pos = start; pos < limit; ) {
      int tagStart = pos;
      long pair = WireReader.tag(buf, pos, limit);
      int tag = (int) (pair >>> 32);
      pos = (int) pair;
      Slot slot = tree.layout.slot(WireType.number(tag));
      if (slot == null || !accepts(slot, WireType.of(tag))) {
        pos = FieldSkipper.skip(buf, tagStart, pos, limit, tag, depth);
        tree.keep(buf, tagStart, pos);
        continue;
      }
      try {
        if (WireType.of(tag) != slot.wireType) {
          run(tree, slot, limit);
        } else if (!one(tree, slot, tag, limit, depth)) {
          tree.keep(buf, tagStart, pos);
        }
      } catch (Failure failure) {
        boolean inList = slot.repeated && !slot.map;
        throw slot.in(
            inList ? Failure.inElement(failure, tree.list(slot).size()) : failure, tagStart);
      }
    }
  }

  private static boolean accepts(Slot slot, int wireType) {
    return wireType == slot.wireType
        || (wireType == WireType.DELIMITED && slot.repeated && slot.packable);
  }

  /** Returns false for a value that belongs among the unknown fields. */
  private boolean one(Tree tree, Slot slot, int tag, int limit, int depth) {
    Object value = slot.packable ? number(slot, limit) : sized(tree, slot, tag, limit, depth);
    if (slot.map ? !canPlace((Tree) value) : !slot.canHold(value)) {
      if (!slot.repeated) {
        // It replaces an earlier value all the same, as in a class.
        tree.set(slot, value);
        tree.set(slot, null);
      }
      return false;
    }
    tree.add(slot, value);
    return true;
  }

  /** An entry has no place for unknown fields. So one whose constant went there is kept whole. */
  private static boolean canPlace(Tree entry) {
    byte[] unknown = entry.hasUnknown() ? entry.unknown() : null;
    boolean lacksConstant = false;
    for (int at = 0; unknown != null && at < unknown.length; ) {
      RawField kept = RawField.at(unknown, at, unknown.length);
      Slot side = entry.layout.slot(kept.number());
      if (side != null && kept.wireType() != side.wireType) {
        throw side.in(
            Failure.value("its wire type was changed", "read it with the writer's schema"), -1);
      }
      lacksConstant |= side != null;
      at = kept.end();
    }
    return !lacksConstant;
  }

  private void run(Tree tree, Slot slot, int limit) {
    long run = WireReader.delimited(buf, pos, limit);
    List<Object> list = tree.list(slot);
    for (pos = (int) (run >>> 32); pos < (int) run; ) {
      int start = pos;
      Object value = number(slot, (int) run);
      if (slot.canHold(value)) {
        list.add(value);
      } else {
        ByteBuffer tag = ByteBuffer.allocate(5);
        Varints.write(tag, Integer.toUnsignedLong(WireType.tag(slot.number, WireType.VARINT)));
        tree.keep(tag.array(), 0, tag.position());
        tree.keep(buf, start, pos);
      }
    }
  }

  private Object sized(Tree tree, Slot slot, int tag, int limit, int depth) {
    boolean group = slot.type == FieldType.GROUP;
    long range =
        group
            ? FieldSkipper.group(buf, pos, limit, tag, depth)
            : WireReader.delimited(buf, pos, limit);
    int start = group ? pos : (int) (range >>> 32);
    int end = (int) (group ? range >>> 32 : range);
    Object value;
    if (slot.isMessage()) {
      Tree child = tree.child(slot, start);
      message(child, start, end, depth - 1);
      value = child;
    } else {
      value =
          slot.type == FieldType.STRING
              ? WireReader.string(buf, start, end)
              : shares
                  ? ByteBuffer.wrap(buf, start, end - start).slice()
                  : WireReader.byteBuffer(buf, start, end);
    }
    pos = (int) range;
    return value;
  }

  private Object number(Slot slot, int limit) {
    int start = pos;
    pos =
        slot.wireType == WireType.VARINT
            ? WireReader.varintEnd(buf, start, limit)
            : WireReader.fixedEnd(start, limit, slot.wireType == WireType.FIXED32 ? 4 : 8);
    return switch (slot.type) {
      case DOUBLE -> WireReader.float64(buf, start);
      case FLOAT -> WireReader.float32(buf, start);
      case FIXED64, SFIXED64 -> WireReader.fixed64(buf, start);
      case FIXED32, SFIXED32 -> WireReader.fixed32(buf, start);
      case INT64, UINT64 -> WireReader.varint(buf, start, pos);
      case SINT64 -> Varints.unzigzag(WireReader.varint(buf, start, pos));
      case SINT32 -> Varints.unzigzag((int) WireReader.varint(buf, start, pos));
      case BOOL -> WireReader.varint(buf, start, pos) != 0;
      default -> (int) WireReader.varint(buf, start, pos);
    };
  }
}
