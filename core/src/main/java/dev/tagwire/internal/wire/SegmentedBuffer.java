package dev.tagwire.internal.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The memory of a message that grows from its last byte to its first.
 *
 * <p>The newest bytes are {@code buf[pos..top)}; the caller holds {@code pos}. A full buffer is set
 * aside as a segment instead of being copied, and so is a user's large array. Each byte is
 * therefore copied once, into the result, whatever the message's size.
 */
public abstract class SegmentedBuffer {
  /**
   * This is below half of G1's smallest region, so that a huge message causes no humongous
   * allocations.
   */
  private static final int MAX_CHUNK = 1 << 18;

  /** The most room that a caller reserves beyond what it writes. */
  private static final int MAX_SPARE = 1 << 16;

  private static final int FIRST_SIZE = 256;
  private static final int MAX_KEPT_SEGMENTS = 1024;

  byte[] buf = new byte[FIRST_SIZE];
  private byte[] home = buf;
  private int top = buf.length;

  /** The bytes set aside, plus {@code top}. */
  private int base = top;

  private long setAside;
  private long capacity = buf.length;
  private int maxBytes;

  private byte[][] arrays = new byte[0][];
  private int[] bounds = new int[0];
  private int segments;

  /** Whether a user's large array may be a segment. */
  boolean borrows;

  private @Nullable TextScratch text;

  /** If it is not null, it receives the strings that are not ASCII. */
  @Nullable TextReferences references;

  private boolean isForPrinting;

  SegmentedBuffer() {}

  final TextScratch text() {
    if (text == null) {
      text = new TextScratch();
    }
    return text;
  }

  /**
   * Makes the writer copy all further arrays immediately, because an adapter may reuse the same
   * array.
   */
  public final void stopBorrowing() {
    borrows = false;
  }

  /** Starts a message, and returns the first position. */
  public final int begin(int maxBytes) {
    this.maxBytes = maxBytes;
    borrows = true;
    return top;
  }

  /**
   * Says that a printer will read the bytes, so that all of them must come from objects. Until the
   * writer is released, strings that are not ASCII may go into {@code texts}, if that is given.
   */
  public final void startPrinting(@Nullable TextReferences texts) {
    isForPrinting = true;
    references = texts;
  }

  public final boolean isForPrinting() {
    return isForPrinting;
  }

  /** The bytes written so far. The difference of two sizes is the length of what lies between. */
  public final int size(int pos) {
    return base - pos;
  }

  /** Returns the size of the finished message, if it is within the limit. */
  public final int checkedSize(int pos) {
    if (setAside + top - pos > maxBytes) {
      throw Failure.tooLarge(maxBytes);
    }
    return size(pos);
  }

  /** Returns a position with at least {@code room} bytes in front of it. */
  public final int reserve(int pos, int room) {
    return pos >= room ? pos : grow(pos, room);
  }

  /** Returns the start of {@code length} bytes, which the caller fills. */
  final int claim(int pos, long length) {
    return (pos >= length ? pos : grow(pos, length)) - (int) length;
  }

  /**
   * Does what {@link #reserve} does, for a caller that already knows that there is too little room.
   */
  public final int grow(int pos, long room) {
    setAside(buf, pos, top);
    if (setAside + room > Math.min((long) maxBytes + MAX_SPARE, Integer.MAX_VALUE - 8)) {
      throw Failure.tooLarge(maxBytes);
    }
    buf = new byte[(int) Math.max(room, Math.min(MAX_CHUNK, 2 * capacity))];
    capacity += buf.length;
    return moveTop(buf.length);
  }

  /** Puts a range in front of {@code pos} without copying it yet. */
  final int splice(int pos, byte[] array, int start, int end) {
    setAside(buf, pos, top);
    setAside(array, start, end);
    return moveTop(pos);
  }

  private int moveTop(int newTop) {
    top = newTop;
    base = (int) setAside + newTop;
    return newTop;
  }

  private void setAside(byte[] array, int start, int end) {
    if (segments == arrays.length) {
      arrays = Arrays.copyOf(arrays, 2 * segments + 8);
      bounds = Arrays.copyOf(bounds, 2 * arrays.length);
    }
    arrays[segments] = array;
    bounds[2 * segments] = start;
    bounds[2 * segments++ + 1] = end;
    setAside += end - start;
    if (setAside > maxBytes + (long) WireReader.MAX_VARINT_BYTES) {
      throw Failure.tooLarge(maxBytes);
    }
  }

  /** Replaces what was written since {@code mark} with an edited copy. */
  final int rewrite(int pos, int mark, UnaryOperator<byte[]> edit) {
    byte[] taken = new byte[checkedSize(pos) - mark];
    pos = takeBack(pos, taken);
    byte[] edited = edit.apply(taken);
    int start = claim(pos, edited.length);
    System.arraycopy(edited, 0, buf, start, edited.length);
    return start;
  }

  /** Fills {@code taken} with the newest bytes, removes them, and returns the new position. */
  final int takeBack(int pos, byte[] taken) {
    int filled = Math.min(taken.length, top - pos);
    System.arraycopy(buf, pos, taken, 0, filled);
    pos += filled;
    while (filled < taken.length) {
      int last = segments - 1;
      int length = Math.min(taken.length - filled, length(last));
      System.arraycopy(arrays[last], bounds[2 * last], taken, filled, length);
      filled += length;
      bounds[2 * last] += length;
      setAside -= length;
      base -= length;
      if (length(last) == 0) {
        Arrays.fill(arrays, --segments, last + 1, null);
      }
    }
    return pos;
  }

  private int length(int segment) {
    return bounds[2 * segment + 1] - bounds[2 * segment];
  }

  public final byte[] toByteArray(int pos) {
    if (segments == 0) {
      return Arrays.copyOfRange(buf, pos, top);
    }
    byte[] bytes = new byte[size(pos)];
    copyTo(pos, ByteBuffer.wrap(bytes));
    return bytes;
  }

  public final void copyTo(int pos, ByteBuffer target) {
    target.put(buf, pos, top - pos);
    for (int i = segments - 1; i >= 0; i--) {
      target.put(arrays[i], bounds[2 * i], length(i));
    }
  }

  public final void writeTo(int pos, OutputStream target) throws IOException {
    target.write(buf, pos, top - pos);
    for (int i = segments - 1; i >= 0; i--) {
      target.write(arrays[i], bounds[2 * i], length(i));
    }
  }

  /**
   * Discards the message. It keeps one buffer large enough for such a message, up to the pool's
   * limit.
   */
  final void clear() {
    if (isForPrinting) {
      references = null;
      isForPrinting = false;
    }
    if (segments == 0 && buf == home && top == home.length) {
      return;
    }
    if (arrays.length > MAX_KEPT_SEGMENTS) {
      arrays = new byte[0][];
      bounds = new int[0];
    } else {
      Arrays.fill(arrays, 0, segments, null);
    }
    if (text != null) {
      text.forgetBuffer();
    }
    int wanted = (int) Math.min(capacity, WriterPool.MAX_KEPT);
    segments = 0;
    setAside = 0;
    use(home);
    if (wanted > home.length) {
      use(new byte[wanted]);
    }
  }

  private void use(byte[] kept) {
    home = kept;
    buf = kept;
    capacity = kept.length;
    moveTop(kept.length);
  }
}
