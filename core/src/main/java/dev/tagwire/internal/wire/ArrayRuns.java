package dev.tagwire.internal.wire;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the runs of a primitive array, where a run is a group of elements that are adjacent in the
 * input. Nearly every field has one run, which is then the result itself. Several runs are joined
 * once, at the end, so that the time stays linear.
 */
public final class ArrayRuns {
  private final List<Object> arrays = new ArrayList<>();
  private int length;

  private ArrayRuns() {}

  /** Adds an array to {@code earlier}: null, one array, or what this method returned. */
  public static Object add(@Nullable Object earlier, Object run) {
    return earlier == null ? run : addLater(earlier, run);
  }

  private static ArrayRuns addLater(Object earlier, Object run) {
    ArrayRuns runs = earlier instanceof ArrayRuns several ? several : new ArrayRuns().with(earlier);
    return Array.getLength(run) == 0 ? runs : runs.with(run);
  }

  private ArrayRuns with(Object run) {
    arrays.add(run);
    length += Array.getLength(run);
    return this;
  }

  /** The number of elements so far. */
  public static int length(@Nullable Object runs) {
    if (runs == null) {
      return 0;
    }
    return runs instanceof ArrayRuns several ? several.length : Array.getLength(runs);
  }

  public static @Nullable Object join(@Nullable Object runs) {
    return runs instanceof ArrayRuns several ? several.joined() : runs;
  }

  private Object joined() {
    Object all = Array.newInstance(arrays.get(0).getClass().getComponentType(), length);
    int filled = 0;
    for (Object run : arrays) {
      System.arraycopy(run, 0, all, filled, Array.getLength(run));
      filled += Array.getLength(run);
    }
    return all;
  }
}
