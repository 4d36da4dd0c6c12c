package dev.tagwire.schema.internal.dynamic;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the fields that have appeared in the text of one message, in order to reject duplicates.
 */
public final class GivenFields {
  private long first;
  private @Nullable BitSet rest;

  public boolean has(FieldLayout slot) {
    return slot.index < Long.SIZE
        ? (first >>> slot.index & 1) != 0
        : rest != null && rest.get(slot.index);
  }

  /** Throws if the field, or another field of its {@code oneof}, has already appeared. */
  public void check(FieldLayout slot) {
    if (has(slot)) {
      throw Failures.value("the field appears twice", "remove one");
    }
    for (int i = 0; i < slot.cases.size(); i++) {
      FieldLayout other = slot.cases.get(i);
      if (has(other)) {
        throw Failures.value(
            "'%s' is in the same oneof, and is already set".formatted(other.field.name()),
            "remove one");
      }
    }
  }

  public void add(FieldLayout slot) {
    if (slot.index < Long.SIZE) {
      first |= 1L << slot.index;
    } else {
      rest = rest != null ? rest : new BitSet();
      rest.set(slot.index);
    }
  }
}
