package dev.tagwire.internal.values;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable list of objects. Only the decoder that makes it appends, before it hands it out. */
@SuppressWarnings("serial") // A list of the JDK's is serialized in its place.
public final class ObjectList extends ImmutableList<Object> {
  static final ObjectList EMPTY = new ObjectList(new Object[0], 0);

  // These are the empty list as arrays. They are here so that NumberList needs no initializer.
  static final int[] NO_INTS = {};
  static final long[] NO_LONGS = {};
  static final float[] NO_FLOATS = {};
  static final double[] NO_DOUBLES = {};

  private Object[] elements;
  private int size;

  ObjectList(Object[] elements, int size) {
    this.elements = elements;
    this.size = size;
  }

  public static ObjectList newList(int room) {
    return new ObjectList(new Object[room], 0);
  }

  /** Returns {@code list}, or a new one with room for {@code more} elements. */
  public static ObjectList withRoom(@Nullable ObjectList list, int more) {
    return list == null ? newList(more) : list;
  }

  public static void append(ObjectList list, Object element) {
    int index = list.size;
    if (index == list.elements.length) {
      list.elements = Arrays.copyOf(list.elements, index + index / 2 + 4);
    }
    list.elements[index] = element;
    list.size = index + 1;
  }

  public static ObjectList orEmpty(@Nullable ObjectList list) {
    return list == null ? EMPTY : list;
  }

  @Override
  public Object get(int index) {
    return elements[Objects.checkIndex(index, size)];
  }

  @Override
  public int size() {
    return size;
  }
}
