package dev.tagwire.internal.wire;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes values backwards: each goes in front of {@code pos}, and the new position is returned. So
 * a length is known when its prefix is due, and nothing is sized twice.
 *
 * <p>Numbers and tags go into room that the caller has reserved. Text, bytes and lengths reserve
 * their own, and leave room for a tag.
 */
public final class WireWriter extends SegmentedBuffer {
  /** The room for a number and its tag. A varint is stored as a whole word, whatever its size. */
  public static final int FIELD_ROOM = 18;

  /** From this size on, one more segment is cheaper than one more copy. */
  private static final int SPLICE_BYTES = 4096;

  private static final int ROOM_FOR_SHORT_TEXT = 3 * Utf8Writer.SHORT_TEXT + FIELD_ROOM;

  /** Its place in the {@link WriterPool}. */
  final int slot;

  /** The only thread that may use it; null if threads share it. */
  final @Nullable WeakReference<Thread> owner;

  /** It is 1 while a shared writer is cleared and no call uses it. */
  private final AtomicInteger free = new AtomicInteger();

  /** Whether a writer that has an owner is cleared and not in use. */
  private boolean freeForOwner;

  WireWriter(int slot, @Nullable Thread owner) {
    this.slot = slot;
    this.owner = owner == null ? null : new WeakReference<>(owner);
  }

  boolean tryTake() {
    return free.compareAndSet(1, 0);
  }

  boolean tryTakeAsOwner(Thread thread) {
    if (owner == null || !Platform.refersTo(owner, thread) || !freeForOwner) {
      return false;
    }
    freeForOwner = false;
    return true;
  }

  void setFree() {
    if (owner != null) {
      freeForOwner = true;
    } else {
      free.lazySet(1);
    }
  }

  /** Whether a varint of these bits is a single byte. */
  public static boolean isByte(long bits) {
    return (bits & ~0x7fL) == 0;
  }

  public int oneByte(int pos, int value) {
    buf[pos - 1] = (byte) value;
    return pos - 1;
  }

  public int twoBytes(int pos, int first, int second) {
    Words.putShort(buf, pos - 2, first | second << 8);
    return pos - 2;
  }

  /** Writes a varint of any size, without a branch for the usual ones. */
  public int anyVarint(int pos, long bits) {
    if (bits >>> 56 != 0) {
      return longestVarint(pos, bits);
    }
    int size = Words.varintSize(bits | 1);
    // The word's low bytes are spare: the next value overwrites them.
    Words.putLong(buf, pos - 8, Words.spread(bits) << -(size << 3) | Words.TOP_BITS >>> 8);
    return pos - size;
  }

  private int longestVarint(int pos, long bits) {
    int start = bits < 0 ? pos - 10 : pos - 9;
    Words.putLong(buf, start, Words.spread(bits & -1L >>> 8) | Words.TOP_BITS);
    buf[pos - 1] = 1;
    buf[start + 8] = (byte) (bits >>> 56);
    return start;
  }

  public int bool(int pos, boolean value) {
    buf[pos - 1] = value ? (byte) 1 : 0;
    return pos - 1;
  }

  public int fixed32(int pos, int value) {
    Words.putInt(buf, pos - 4, value);
    return pos - 4;
  }

  public int fixed64(int pos, long value) {
    Words.putLong(buf, pos - 8, value);
    return pos - 8;
  }

  public int float32(int pos, float value) {
    return fixed32(pos, Float.floatToRawIntBits(value));
  }

  public int float64(int pos, double value) {
    return fixed64(pos, Double.doubleToRawLongBits(value));
  }

  /** Writes the length of what was written since {@code mark}, an earlier {@link #size}. */
  public int length(int pos, int mark) {
    int length = size(pos) - mark;
    pos = reserve(pos, FIELD_ROOM);
    return isByte(length) ? oneByte(pos, length) : anyVarint(pos, length);
  }

  public int string(int pos, String value) {
    int length = value.length();
    if (length < Utf8Writer.SHORT_TEXT
        && pos >= ROOM_FOR_SHORT_TEXT
        && Utf8Writer.copyShortAscii(value, length, buf, pos - length)) {
      return oneByte(pos - length, length);
    }
    return otherString(pos, value);
  }

  private int otherString(int pos, String value) {
    if (value.length() < Utf8Writer.SHORT_TEXT
        && pos >= ROOM_FOR_SHORT_TEXT
        && references == null) {
      int start = Utf8Writer.encodeShort(value, buf, pos);
      if (start >= 0) {
        return oneByte(start, pos - start);
      }
    }
    int mark = size(pos);
    return length(Utf8Writer.write(this, pos, value), mark);
  }

  public int bytes(int pos, byte[] value) {
    int mark = size(pos);
    return length(raw(pos, value), mark);
  }

  public int byteBuffer(int pos, ByteBuffer value) {
    int mark = size(pos);
    int length = value.remaining();
    int start = claim(pos, length);
    Platform.copy(value, value.position(), buf, start, length);
    return length(start, mark);
  }

  /** Writes bytes without a length. The array must not change until the message is copied out. */
  public int raw(int pos, byte[] value) {
    if (value.length >= SPLICE_BYTES && borrows) {
      return splice(pos, value, 0, value.length);
    }
    int start = claim(pos, value.length);
    System.arraycopy(value, 0, buf, start, value.length);
    return start;
  }

  /** Writes a range of an array that never changes, without a length. */
  public int constantBytes(int pos, byte[] array, int from, int to) {
    if (to - from >= SPLICE_BYTES) {
      return splice(pos, array, from, to);
    }
    int start = claim(pos, to - from);
    System.arraycopy(array, from, buf, start, to - from);
    return start;
  }
}
