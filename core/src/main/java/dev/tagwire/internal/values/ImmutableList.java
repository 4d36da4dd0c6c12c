package dev.tagwire.internal.values;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A list that nobody can change, so that it may be shared without a copy. It holds no null. */
@SuppressWarnings("serial") // A list of the JDK's is serialized in its place.
public abstract class ImmutableList<E> extends AbstractList<E>
    implements RandomAccess, Serializable {
  ImmutableList() {}

  @Override
  public final Iterator<E> iterator() {
    return new Cursor(0);
  }

  @Override
  public final ListIterator<E> listIterator(int index) {
    return new Cursor(Objects.checkIndex(index, size() + 1));
  }

  @Override
  public final List<E> subList(int from, int to) {
    return Collections.unmodifiableList(super.subList(from, to));
  }

  // As in the JDK's immutable lists, these throw even where they would change nothing.

  @Override
  public final boolean addAll(Collection<? extends E> elements) {
    throw new UnsupportedOperationException();
  }

  @Override
  public final boolean addAll(int index, Collection<? extends E> elements) {
    throw new UnsupportedOperationException();
  }

  @Override
  public final void clear() {
    throw new UnsupportedOperationException();
  }

  @Override
  public final boolean remove(Object element) {
    throw new UnsupportedOperationException();
  }

  @Override
  public final boolean removeAll(Collection<?> elements) {
    throw new UnsupportedOperationException();
  }

  @Override
  public final boolean retainAll(Collection<?> elements) {
    throw new UnsupportedOperationException();
  }

  @Override
  public final boolean removeIf(Predicate<? super E> filter) {
    throw new UnsupportedOperationException();
  }

  @Override
  public final void replaceAll(UnaryOperator<E> operator) {
    throw new UnsupportedOperationException();
  }

  @Override
  public final void sort(Comparator<? super E> order) {
    throw new UnsupportedOperationException();
  }

  final Object writeReplace() {
    return List.copyOf(this);
  }

  private final class Cursor implements ListIterator<E> {
    private int next;

    Cursor(int next) {
      this.next = next;
    }

    @Override
    public boolean hasNext() {
      return next < size();
    }

    @Override
    public boolean hasPrevious() {
      return next > 0;
    }

    @Override
    public int nextIndex() {
      return next;
    }

    @Override
    public int previousIndex() {
      return next - 1;
    }

    @Override
    public E next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return get(next++);
    }

    @Override
    public E previous() {
      if (!hasPrevious()) {
        throw new NoSuchElementException();
      }
      return get(--next);
    }

    @Override
    public void add(E element) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void set(E element) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void remove() {
      throw new UnsupportedOperationException();
    }
  }
}
