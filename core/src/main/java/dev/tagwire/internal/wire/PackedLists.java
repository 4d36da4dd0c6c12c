package dev.tagwire.internal.wire;

import java.util.ArrayList;

/** Adds the {@code count} varints of a run that {@link VarintRuns} has checked to a list. */
@SuppressWarnings("NonApiType") // With the exact class, the calls bind directly.
public final class PackedLists {
  private PackedLists() {}

  public static void int32(ArrayList<Object> list, byte[] buf, int pos, int end, int count) {
    ints(list, buf, pos, end, count, false);
  }

  public static void sint32(ArrayList<Object> list, byte[] buf, int pos, int end, int count) {
    ints(list, buf, pos, end, count, true);
  }

  public static void int64(ArrayList<Object> list, byte[] buf, int pos, int end, int count) {
    longs(list, buf, pos, end, count, false);
  }

  public static void sint64(ArrayList<Object> list, byte[] buf, int pos, int end, int count) {
    longs(list, buf, pos, end, count, true);
  }

  private static void ints(
      ArrayList<Object> list, byte[] buf, int pos, int end, int count, boolean zigzag) {
    if (VarintRuns.areLong(pos, end, count)) {
      for (int value :
          zigzag ? PackedReader.sint32(buf, pos, end) : PackedReader.int32(buf, pos, end)) {
        list.add(newBox(value));
      }
      return;
    }
    // Short values go a byte at a time, since boxing branches on their size anyway.
    for (int i = 0; i < count; i++) {
      int next = buf[pos++];
      long bits = next & 0x7f;
      for (int shift = 7; next < 0; shift += 7) {
        next = buf[pos++];
        bits |= (next & 0x7fL) << shift;
      }
      list.add(toInt(bits, zigzag));
    }
  }

  private static void longs(
      ArrayList<Object> list, byte[] buf, int pos, int end, int count, boolean zigzag) {
    if (VarintRuns.areLong(pos, end, count)) {
      for (long value :
          zigzag ? PackedReader.sint64(buf, pos, end) : PackedReader.int64(buf, pos, end)) {
        list.add(newBox(value));
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      int next = buf[pos++];
      long bits = next & 0x7f;
      for (int shift = 7; next < 0; shift += 7) {
        next = buf[pos++];
        bits |= (next & 0x7fL) << shift;
      }
      list.add(toLong(bits, zigzag));
    }
  }

  private static int toInt(long bits, boolean zigzag) {
    return zigzag ? Words.unzigzag32((int) bits) : (int) bits;
  }

  private static long toLong(long bits, boolean zigzag) {
    return zigzag ? Words.unzigzag64(bits) : bits;
  }

  /**
   * Where most values are large, looking for a shared box gains little, and the processor often
   * guesses wrong whether there is one.
   */
  @SuppressWarnings({"removal", "deprecation", "BoxedPrimitiveConstructor"})
  private static Integer newBox(int value) {
    return new Integer(value);
  }

  @SuppressWarnings({"removal", "deprecation", "BoxedPrimitiveConstructor"}) // As above.
  private static Long newBox(long value) {
    return new Long(value);
  }
}
