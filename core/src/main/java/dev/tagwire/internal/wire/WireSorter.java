package dev.tagwire.internal.wire;

import dev.tagwire.internal.wire.ScalarType.Sign;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the written elements of a set, or entries of a map. It works on their bytes, so the order
 * is the wire's own, whatever Java types and adapters produced them.
 */
public final class WireSorter {
  /** What the bytes to sort are made of. */
  public enum Layout {
    PACKED,
    FIELDS,
    ENTRIES
  }

  /** An element or an entry. Most comparisons are decided by the rank, without comparing bytes. */
  private static final class Item implements Comparable<Item> {
    private final byte[] bytes;
    private final long rank;
    private final int start;
    private final int content;
    private final int end;
    private final int keyStart;
    private final int keyEnd;

    Item(byte[] bytes, long rank, RawField whole, RawField key) {
      this.bytes = bytes;
      this.rank = rank;
      this.start = whole.start();
      this.content = whole.content();
      this.end = whole.end();
      this.keyStart = key.content();
      this.keyEnd = key.end();
    }

    @Override
    public int compareTo(Item other) {
      if (rank != other.rank) {
        return Long.compare(rank, other.rank);
      }
      int byKey =
          Platform.compareUnsigned(bytes, keyStart, keyEnd, bytes, other.keyStart, other.keyEnd);
      return byKey != 0
          ? byKey
          : Platform.compareUnsigned(bytes, content, end, bytes, other.content, other.end);
    }
  }

  private static final int FEW = 40;

  public final Layout layout;
  public final int wireType;
  public final Sign order;

  public WireSorter(Layout layout, int wireType, Sign order) {
    this.layout = layout;
    this.wireType = wireType;
    this.order = order;
  }

  /** Sorts the {@code count} items that were written since {@code mark}. */
  public int sort(WireWriter out, int pos, int mark, int count) {
    if (count < 2) {
      return pos;
    }
    byte[] bytes = new byte[out.checkedSize(pos) - mark];
    int start = out.claim(out.takeBack(pos, bytes), bytes.length);
    Item[] items = sorted(split(bytes, count));
    int next = start;
    for (Item item : items) {
      System.arraycopy(bytes, item.start, out.buf, next, item.end - item.start);
      next += item.end - item.start;
    }
    return start;
  }

  private static Item[] sorted(Item[] items) {
    Item[] placed = items.length <= FEW ? placeByRank(items) : null;
    if (placed != null) {
      return placed;
    }
    Arrays.sort(items);
    return items;
  }

  /**
   * An item's place is the number of lower ranks. Counting them takes more steps than a sort, but
   * no branch that is hard to predict. It returns null if two ranks are equal.
   */
  private static Item @Nullable [] placeByRank(Item[] items) {
    long[] ranks = new long[items.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = items[i].rank;
    }
    Item[] placed = new Item[items.length];
    for (Item item : items) {
      int place = 0;
      for (long rank : ranks) {
        place += isLess(rank, item.rank);
      }
      if (placed[place] != null) {
        return null;
      }
      placed[place] = item;
    }
    return placed;
  }

  /** Returns 1 or 0: the sign of the difference, turned round where that has overflowed. */
  private static int isLess(long a, long b) {
    long difference = a - b;
    return (int) ((difference ^ ((a ^ b) & (difference ^ a))) >>> 63);
  }

  private Item[] split(byte[] bytes, int count) {
    Item[] items = new Item[count];
    for (int i = 0, pos = 0; i < count; i++) {
      RawField whole = next(bytes, pos);
      if (layout == Layout.ENTRIES) {
        RawField key = RawField.at(bytes, whole.content(), whole.end());
        items[i] = new Item(bytes, rank(bytes, key), whole, key);
      } else {
        items[i] = new Item(bytes, rank(bytes, whole), whole, whole);
      }
      pos = whole.end();
    }
    return items;
  }

  private RawField next(byte[] bytes, int pos) {
    if (layout != Layout.PACKED) {
      return RawField.at(bytes, pos, bytes.length);
    }
    int tag = WireType.tag(1, wireType);
    return new RawField(tag, pos, pos, FieldSkipper.skip(bytes, pos, pos, bytes.length, tag, 0));
  }

  private long rank(byte[] bytes, RawField key) {
    if (order == Sign.NONE) {
      long firstBytes =
          key.content() == key.end() ? 0 : Words.getLongBefore(bytes, key.content(), key.end());
      return Long.reverseBytes(firstBytes) ^ Long.MIN_VALUE;
    }
    long bits = key.bits(bytes);
    if (order == Sign.SIGNED) {
      return wireType == WireType.FIXED32 ? (int) bits : bits;
    }
    return order == Sign.UNSIGNED ? bits ^ Long.MIN_VALUE : Words.unzigzag64(bits);
  }
}
