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

  /** The rarer containers hold locks, queues or a first array, and this is about the most. */
  private static final int OTHER_CONTAINER = 224;

  private ObjectSizes() {}

  /** Returns the bytes of an object and its empty containers, with compressed pointers. */
  static int ofEmpty(MessageModel model) {
    int size = HEADER;
    for (Member member : model.members()) {
      size += fieldSize(member.access()) + containerSize(member.shape());
      // An adapter may turn an empty container into one of its own.
      for (Member.Conversion conversion : member.conversions()) {
        size += conversion instanceof Member.Adapted ? OTHER_CONTAINER : 0;
      }
    }
    return size;
  }

  private static int fieldSize(Access access) {
    Class<?> type = access.type();
    return type == long.class || type == double.class ? Long.BYTES : Integer.BYTES;
  }

  private static int containerSize(Shape shape) {
    if (shape instanceof Shape.Repeated repeated && !repeated.immutable()) {
      return repeated.factory() == null ? HEADER : emptySize(repeated.factory());
    }
    return shape instanceof Shape.Entries entries && !entries.immutable()
        ? emptySize(entries.factory())
        : 0;
  }

  private static int emptySize(ContainerFactory factory) {
    return switch (factory.kind()) {
      case ARRAY_LIST -> 24;
      case LINKED_HASH_MAP, HASH_MAP, TREE_MAP -> 56;
      case LINKED_HASH_SET, HASH_SET, TREE_SET -> 72;
      case ENUM_MAP -> 56 + Integer.BYTES * factory.contentType().getEnumConstants().length;
      case ENUM_SET -> 48 + factory.contentType().getEnumConstants().length / Byte.SIZE;
      default -> OTHER_CONTAINER;
    };
  }
}
