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
import java.util.List;

/** Reads wire bytes into {@link MessageValues}. */
public final class ValuesReader {
  private final byte[] buf;
  private final boolean shares;
  private int pos;

  private ValuesReader(byte[] buf, boolean shares) {
    this.shares = shares;
    this.buf = buf;
  }

  /** Reads a message, allowing {@code depth} levels of nesting. Required fields are not checked. */
  public static MessageValues read(MessageLayout layout, byte[] bytes, int depth) {
    return read(layout, bytes, 0, bytes.length, depth);
  }

  public static MessageValues read(
      MessageLayout layout, byte[] bytes, int start, int end, int depth) {
    return new ValuesReader(bytes, false).root(layout, start, end, depth);
  }

  /**
   * Like {@code read}, but the result's buffers share the input, which must therefore not change.
   */
  public static MessageValues view(MessageLayout layout, ByteBuffer bytes, int depth) {
    int start = bytes.arrayOffset() + bytes.position();
    return new ValuesReader(bytes.array(), true)
        .root(layout, start, start + bytes.remaining(), depth);
  }

  private MessageValues root(MessageLayout layout, int start, int end, int depth) {
    MessageValues tree = new MessageValues(layout);
    message(tree, start, end, depth);
    return tree;
  }

  private void message(MessageValues tree, int start, int limit, int depth) {
    Failures.checkDepth(depth, start);
    if (!tree.layout.messageSet) {
      fields(tree, start, limit, depth, 0);
      return;
    }
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    MessageSets.toFields(
        buf, start, limit, depth, number -> tree.layout.slot(number) != null, plain);
    try {
      new ValuesReader(plain.toByteArray(), shares).fields(tree, 0, plain.size(), depth, 0);
    } catch (RuntimeException failure) {
      throw Failures.at(failure, start);
    }
  }

  /** Reads up to the limit, or past {@code endTag} if that is not 0. */
  private void fields(MessageValues tree, int start, int limit, int depth, int endTag) {
    for (pos = start; pos < limit; ) {
      int tagStart = pos;
      long pair = WireReader.tag(buf, pos, limit);
      int tag = (int) (pair >>> 32);
      pos = (int) pair;
      if (tag == endTag && endTag != 0) {
        return;
      }
      FieldLayout slot = tree.layout.slot(WireType.number(tag));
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
      } catch (RuntimeException failure) {
        boolean inList = slot.repeated && !slot.map;
        throw slot.in(
            inList ? Failures.inElement(failure, tree.list(slot).size()) : failure, tagStart);
      }
    }
    if (endTag != 0) {
      throw WireReader.cutShort("group " + WireType.number(endTag), limit);
    }
  }

  private static boolean accepts(FieldLayout slot, int wireType) {
    return wireType == slot.wireType
        || (wireType == WireType.DELIMITED && slot.repeated && slot.packable);
  }

  /** Returns false for a value that belongs among the unknown fields. */
  private boolean one(MessageValues tree, FieldLayout slot, int tag, int limit, int depth) {
    Object value = slot.packable ? number(slot, limit) : sized(tree, slot, tag, limit, depth);
    if (slot.map ? !canPlace((MessageValues) value) : !slot.canHold(value)) {
      if (!slot.repeated) {
        // An unknown constant still clears an earlier value, as it does when decoding a class.
        tree.set(slot, value);
        tree.set(slot, null);
      }
      return false;
    }
    tree.add(slot, value);
    return true;
  }

  /**
   * Returns whether a map entry can be put in the map. An entry cannot hold unknown fields, so one
   * that has an unknown enum constant is kept whole, as an unknown field of the parent.
   */
  private static boolean canPlace(MessageValues entry) {
    byte[] unknown = entry.hasUnknown() ? entry.unknown() : null;
    boolean lacksConstant = false;
    for (int at = 0; unknown != null && at < unknown.length; ) {
      RawField kept = RawField.at(unknown, at, unknown.length);
      FieldLayout side = entry.layout.slot(kept.number());
      if (side != null && kept.wireType() != side.wireType) {
        throw side.in(
            Failures.value("its wire type was changed", "read it with the writer's schema"), -1);
      }
      lacksConstant |= side != null;
      at = kept.end();
    }
    return !lacksConstant;
  }

  private void run(MessageValues tree, FieldLayout slot, int limit) {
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

  private Object sized(MessageValues tree, FieldLayout slot, int tag, int limit, int depth) {
    boolean group = slot.type == FieldKind.GROUP;
    if (group && !slot.held().messageSet) {
      // Looking for the end first would read nested groups once for each level.
      MessageValues child = tree.child(slot, pos);
      Failures.checkDepth(depth - 1, pos);
      fields(child, pos, limit, depth - 1, WireType.tag(slot.number, WireType.END_GROUP));
      return child;
    }
    long range =
        group
            ? FieldSkipper.group(buf, pos, limit, tag, depth)
            : WireReader.delimited(buf, pos, limit);
    int start = group ? pos : (int) (range >>> 32);
    int end = (int) (group ? range >>> 32 : range);
    Object value;
    if (slot.isMessage()) {
      MessageValues child = tree.child(slot, start);
      message(child, start, end, depth - 1);
      value = child;
    } else {
      value =
          slot.type == FieldKind.STRING
              ? WireReader.string(buf, start, end)
              : shares
                  ? ByteBuffer.wrap(buf, start, end - start).slice()
                  : WireReader.byteBuffer(buf, start, end);
    }
    pos = (int) range;
    return value;
  }

  private Object number(FieldLayout slot, int limit) {
    int start = pos;
    if (slot.wireType == WireType.VARINT) {
      pos = WireReader.varintEnd(buf, start, limit);
      return slot.type.fromBits(WireReader.varint(buf, start, pos));
    }
    boolean narrow = slot.wireType == WireType.FIXED32;
    pos = WireReader.fixedEnd(start, limit, narrow ? Integer.BYTES : Long.BYTES);
    return slot.type.fromBits(
        narrow ? WireReader.fixed32(buf, start) : WireReader.fixed64(buf, start));
  }
}
