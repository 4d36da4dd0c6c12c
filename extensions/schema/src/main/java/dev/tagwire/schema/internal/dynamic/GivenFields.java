package dev.tagwire.schema.internal.dynamic;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the fields that have appeared in the text of one message, in order to reject duplicates.
 */
public final class GivenFields {
  /** One bit for each of the first fields, unless it is in a {@code oneof}. */
  private long first;

  /** The other fields, each under its {@code oneof} or else under itself. */
  private @Nullable Map<FieldLayout, FieldLayout> rest;

  private static boolean hasBit(FieldLayout slot) {
    return slot.index < Long.SIZE && slot.oneof == null;
  }

  private static FieldLayout place(FieldLayout slot) {
    return slot.oneof != null ? slot.oneof : slot;
  }

  /** Returns the field that has appeared in this field's place, or null. */
  private @Nullable FieldLayout givenFor(FieldLayout slot) {
    if (hasBit(slot)) {
      return (first >>> slot.index & 1) != 0 ? slot : null;
    }
    return rest == null ? null : rest.get(place(slot));
  }

  public boolean has(FieldLayout slot) {
    return slot.equals(givenFor(slot));
  }

  /** Throws if the field, or another field of its {@code oneof}, has already appeared. */
  public void check(FieldLayout slot) {
    FieldLayout given = givenFor(slot);
    if (given != null) {
      throw Failures.value(
          given.equals(slot)
              ? "the field appears twice"
              : "'%s' is in the same oneof, and is already set".formatted(given.field.name()),
          "remove one");
    }
  }

  public void add(FieldLayout slot) {
    if (hasBit(slot)) {
      first |= 1L << slot.index;
    } else {
      rest = rest != null ? rest : new HashMap<>();
      rest.put(place(slot), slot);
    }
  }
}
