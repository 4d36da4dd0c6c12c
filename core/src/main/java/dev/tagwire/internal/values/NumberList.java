package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list that keeps its numbers unboxed, in the array that a packed run is read into.
 */
// The shared empty list is known by its identity.
@SuppressWarnings({
  "serial",
  "ReferenceEquality"
}) // A list of the JDK's is serialized in its place.
public abstract class NumberList<E> extends ImmutableList<E> {
  private NumberList() {}

  public static boolean canHold(Class<?> box) {
    return box == Integer.class || box == Long.class || box == Float.class || box == Double.class;
  }

  /** Returns an unboxed copy of elements that are all of one class that it can hold. */
  static List<?> copyOf(List<?> numbers) {
    Object first = numbers.get(0);
    if (first instanceof Integer) {
      return new Ints(ints(numbers));
    }
    if (first instanceof Long) {
      return new Longs(longs(numbers));
    }
    return first instanceof Float ? new Floats(floats(numbers)) : new Doubles(doubles(numbers));
  }

  public static List<?> of(int @Nullable [] values) {
    return values == null || values.length == 0 ? ObjectList.EMPTY : new Ints(values);
  }

  public static List<?> of(long @Nullable [] values) {
    return values == null || values.length == 0 ? ObjectList.EMPTY : new Longs(values);
  }

  public static List<?> of(float @Nullable [] values) {
    return values == null || values.length == 0 ? ObjectList.EMPTY : new Floats(values);
  }

  public static List<?> of(double @Nullable [] values) {
    return values == null || values.length == 0 ? ObjectList.EMPTY : new Doubles(values);
  }

  // These four return the numbers of any list. The caller must not change them.

  public static int[] ints(List<?> list) {
    if (list instanceof Ints unboxed) {
      return unboxed.values;
    }
    if (list == ObjectList.EMPTY) {
      return ObjectList.NO_INTS;
    }
    Object[] boxes = list.toArray();
    int[] values = new int[boxes.length];
    for (int i = 0; i < boxes.length; i++) {
      values[i] = element(boxes, i, Integer.class);
    }
    return values;
  }

  public static long[] longs(List<?> list) {
    if (list instanceof Longs unboxed) {
      return unboxed.values;
    }
    if (list == ObjectList.EMPTY) {
      return ObjectList.NO_LONGS;
    }
    Object[] boxes = list.toArray();
    long[] values = new long[boxes.length];
    for (int i = 0; i < boxes.length; i++) {
      values[i] = element(boxes, i, Long.class);
    }
    return values;
  }

  public static float[] floats(List<?> list) {
    if (list instanceof Floats unboxed) {
      return unboxed.values;
    }
    if (list == ObjectList.EMPTY) {
      return ObjectList.NO_FLOATS;
    }
    Object[] boxes = list.toArray();
    float[] values = new float[boxes.length];
    for (int i = 0; i < boxes.length; i++) {
      values[i] = element(boxes, i, Float.class);
    }
    return values;
  }

  public static double[] doubles(List<?> list) {
    if (list instanceof Doubles unboxed) {
      return unboxed.values;
    }
    if (list == ObjectList.EMPTY) {
      return ObjectList.NO_DOUBLES;
    }
    Object[] boxes = list.toArray();
    double[] values = new double[boxes.length];
    for (int i = 0; i < boxes.length; i++) {
      values[i] = element(boxes, i, Double.class);
    }
    return values;
  }

  private static <N> N element(@Nullable Object[] boxes, int index, Class<N> box) {
    try {
      return box.cast(ValueChecks.nonNullElement(boxes[index]));
    } catch (RuntimeException thrown) {
      throw Failure.inElement(thrown, index);
    }
  }

  private static final class Ints extends NumberList<Integer> {
    private final int[] values;

    Ints(int[] values) {
      this.values = values;
    }

    @Override
    public Integer get(int index) {
      return values[index];
    }

    @Override
    public int size() {
      return values.length;
    }
  }

  private static final class Longs extends NumberList<Long> {
    private final long[] values;

    Longs(long[] values) {
      this.values = values;
    }

    @Override
    public Long get(int index) {
      return values[index];
    }

    @Override
    public int size() {
      return values.length;
    }
  }

  private static final class Floats extends NumberList<Float> {
    private final float[] values;

    Floats(float[] values) {
      this.values = values;
    }

    @Override
    public Float get(int index) {
      return values[index];
    }

    @Override
    public int size() {
      return values.length;
    }
  }

  private static final class Doubles extends NumberList<Double> {
    private final double[] values;

    Doubles(double[] values) {
      this.values = values;
    }

    @Override
    public Double get(int index) {
      return values[index];
    }

    @Override
    public int size() {
      return values.length;
    }
  }
}
