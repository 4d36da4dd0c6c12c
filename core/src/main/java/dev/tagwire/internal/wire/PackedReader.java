package dev.tagwire.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads a packed run into an array of exactly its size. */
public final class PackedReader {
  private static final int BLOCK = 64;

  private PackedReader() {}

  /** Counts the values of a run, which must hold whole ones only. */
  public static int countFixed(int start, int end, int width) {
    if (((end - start) & (width - 1)) != 0) {
      throw WireReader.cutShort("a packed run's last value", end - (end - start) % width);
    }
    return (end - start) / width;
  }

  public static int[] int32(byte[] buf, int start, int end) {
    int[] values = new int[VarintRuns.count(buf, start, end)];
    if (values.length == end - start) {
      for (int i = 0; i < values.length; i++) {
        values[i] = buf[start + i];
      }
    } else if (VarintRuns.areLong(start, end, values.length)) {
      byBytes(buf, byBlocks(buf, start, end, values), end, values);
    } else {
      byBytes(buf, start, end, values);
    }
    return values;
  }

  public static long[] int64(byte[] buf, int start, int end) {
    long[] values = new long[VarintRuns.count(buf, start, end)];
    if (values.length == end - start) {
      for (int i = 0; i < values.length; i++) {
        values[i] = buf[start + i];
      }
    } else if (VarintRuns.areLong(start, end, values.length)) {
      byBytes(buf, byBlocks(buf, start, end, values), end, values);
    } else {
      byBytes(buf, start, end, values);
    }
    return values;
  }

  /**
   * Fills the end of the array a byte at a time. Each byte starts a value or adds to it, without a
   * branch.
   */
  private static void byBytes(byte[] buf, int start, int end, int[] values) {
    int value = 0;
    for (int pos = end - 1, index = values.length; pos >= start; pos--) {
      int continues = buf[pos] >> 31;
      value = (value << 7 & continues) | (buf[pos] & 0x7f);
      index += ~continues;
      values[index] = value;
    }
  }

  private static void byBytes(byte[] buf, int start, int end, long[] values) {
    long value = 0;
    for (int pos = end - 1, index = values.length; pos >= start; pos--) {
      int continues = buf[pos] >> 31;
      value = (value << 7 & continues) | (buf[pos] & 0x7f);
      index += ~continues;
      values[index] = value;
    }
  }

  /**
   * Fills the start of the array a block at a time, and returns where it stopped. It stops early
   * because it must not read a word past the buffer.
   */
  private static int byBlocks(byte[] buf, int pos, int end, int[] values) {
    for (int count = 0; pos < end && pos <= buf.length - BLOCK - 8; ) {
      int base = pos + 1;
      for (long stops = stops(buf, pos, end); stops != 0; stops &= stops - 1) {
        int next = base + Long.numberOfTrailingZeros(stops);
        values[count++] = (int) WireReader.varint(Words.getLong(buf, pos), buf, pos, next - pos);
        pos = next;
      }
    }
    return pos;
  }

  private static int byBlocks(byte[] buf, int pos, int end, long[] values) {
    for (int count = 0; pos < end && pos <= buf.length - BLOCK - 8; ) {
      int base = pos + 1;
      for (long stops = stops(buf, pos, end); stops != 0; stops &= stops - 1) {
        int next = base + Long.numberOfTrailingZeros(stops);
        values[count++] = WireReader.varint(Words.getLong(buf, pos), buf, pos, next - pos);
        pos = next;
      }
    }
    return pos;
  }

  /**
   * One bit for each of the next 64 bytes that ends a varint. With these known, no value waits for
   * the one before it, and no branch depends on a length.
   */
  private static long stops(byte[] buf, int pos, int end) {
    int length = Math.min(BLOCK, end - pos);
    long stops = 0;
    for (int i = 0; i < length; i += 8) {
      long tops = ~Words.getLong(buf, pos + i) & Words.TOP_BITS;
      stops |= (tops * 0x0002040810204081L) >>> 56 << i;
    }
    return stops & -1L >>> -length;
  }

  public static int[] sint32(byte[] buf, int start, int end) {
    int[] values = int32(buf, start, end);
    for (int i = 0; i < values.length; i++) {
      values[i] = Words.unzigzag32(values[i]);
    }
    return values;
  }

  public static long[] sint64(byte[] buf, int start, int end) {
    long[] values = int64(buf, start, end);
    for (int i = 0; i < values.length; i++) {
      values[i] = Words.unzigzag64(values[i]);
    }
    return values;
  }

  public static int[] fixed32(byte[] buf, int start, int end) {
    int[] values = new int[countFixed(start, end, 4)];
    view(buf, start, end).asIntBuffer().get(values);
    return values;
  }

  public static long[] fixed64(byte[] buf, int start, int end) {
    long[] values = new long[countFixed(start, end, 8)];
    view(buf, start, end).asLongBuffer().get(values);
    return values;
  }

  public static float[] float32(byte[] buf, int start, int end) {
    float[] values = new float[countFixed(start, end, 4)];
    view(buf, start, end).asFloatBuffer().get(values);
    return values;
  }

  public static double[] float64(byte[] buf, int start, int end) {
    double[] values = new double[countFixed(start, end, 8)];
    view(buf, start, end).asDoubleBuffer().get(values);
    return values;
  }

  private static ByteBuffer view(byte[] buf, int start, int end) {
    return ByteBuffer.wrap(buf, start, end - start).order(ByteOrder.LITTLE_ENDIAN);
  }
}
