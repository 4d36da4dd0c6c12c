package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.ContainerFactory;

/** Estimates the memory that two bytes of input can take, which are enough for an empty message. */
final class ObjectSizes {
  /** A list of smaller objects stays within the default of {@code maxExpansion}. */
  static final int LARGE = 500;

  private static final int HEADER = 16;
  private static final int EMPTY_LIST = 24;
  private static final int EMPTY_SET_OR_MAP = 72;

  private ObjectSizes() {}

  /** Returns the bytes of an object and its empty containers, with compressed pointers. */
  static int ofEmpty(MessageModel model) {
    int size = HEADER;
    for (Member member : model.members()) {
      size += fieldSize(member.access()) + containerSize(member.shape());
    }
    return size;
  }

  private static int fieldSize(Access access) {
    Class<?> type =
        access instanceof Access.Direct direct ? direct.field().getType() : Object.class;
    return type == long.class || type == double.class ? Long.BYTES : Integer.BYTES;
  }

  private static int containerSize(Shape shape) {
    if (shape instanceof Shape.Repeated repeated && !repeated.immutable()) {
      ContainerFactory factory = repeated.factory();
      return factory == null || factory.kind() == ContainerFactory.Kind.ARRAY_LIST
          ? EMPTY_LIST
          : EMPTY_SET_OR_MAP;
    }
    return shape instanceof Shape.Entries entries && !entries.immutable() ? EMPTY_SET_OR_MAP : 0;
  }
}
