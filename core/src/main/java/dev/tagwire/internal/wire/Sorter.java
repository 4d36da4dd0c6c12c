package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts the written elements of a set, or entries of a map. It works on their bytes, so the order
 * is the wire's own, whatever Java types and adapters produced them.
 */
public final class Sorter {
  /** How two keys compare. */
  public enum Order {
    SIGNED,
    UNSIGNED,
    ZIGZAG,
    ENCODING
  }

  /** What the bytes to sort are made of. */
  public enum Layout {
    PACKED,
    FIELDS,
    ENTRIES
  }

  private record Item(RawField whole, RawField key, long rank) {}

  public final Layout layout;
  public final int wireType;
  public final Order order;

  public Sorter(Layout layout, int wireType, Order order) {
    this.layout = layout;
    this.wireType = wireType;
    this.order = order;
  }

  /** Sorts what was written since {@code mark}. */
  public int sort(WireWriter out, int pos, int mark) {
    return out.rewrite(pos, mark, this::sorted);
  }

  private byte[] sorted(byte[] bytes) {
    List<Item> items = new ArrayList<>();
    for (int pos = 0; pos < bytes.length; ) {
      RawField whole = next(bytes, pos);
      RawField key =
          layout == Layout.ENTRIES ? RawField.at(bytes, whole.content(), whole.end()) : whole;
      items.add(new Item(whole, key, rank(bytes, key)));
      pos = whole.end();
    }
    items.sort(
        (a, b) -> {
          int result = Long.compare(a.rank(), b.rank());
          result = result != 0 ? result : compare(bytes, a.key(), b.key());
          return result != 0 ? result : compare(bytes, a.whole(), b.whole());
        });
    ByteArrayOutputStream sorted = new ByteArrayOutputStream(bytes.length);
    for (Item item : items) {
      item.whole().copy(bytes, sorted);
    }
    return sorted.toByteArray();
  }

  private RawField next(byte[] bytes, int pos) {
    if (layout != Layout.PACKED) {
      return RawField.at(bytes, pos, bytes.length);
    }
    int tag = WireType.tag(1, wireType);
    return new RawField(tag, pos, pos, Skipper.skip(bytes, pos, pos, bytes.length, tag, 0));
  }

  private long rank(byte[] bytes, RawField key) {
    if (order == Order.ENCODING) {
      return 0;
    }
    long bits = key.bits(bytes);
    if (order == Order.SIGNED) {
      return wireType == WireType.FIXED32 ? (int) bits : bits;
    }
    return order == Order.UNSIGNED ? bits ^ Long.MIN_VALUE : Words.unzigzag64(bits);
  }

  private static int compare(byte[] bytes, RawField a, RawField b) {
    return Arrays.compareUnsigned(bytes, a.content(), a.end(), bytes, b.content(), b.end());
  }
}
