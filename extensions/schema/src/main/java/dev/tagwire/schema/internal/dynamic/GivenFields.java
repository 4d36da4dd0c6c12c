package dev.tagwire.schema.internal.dynamic;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The fields that the text of one message has given so far. Text must not give a field twice. */
public final class GivenFields {
  private long first;
  private @Nullable BitSet rest;

  public boolean has(FieldLayout slot) {
    return slot.index < Long.SIZE
        ? (first >>> slot.index & 1) != 0
        : rest != null && rest.get(slot.index);
  }

  /** Refuses a field that was given already, or whose {@code oneof} was. */
  public void check(FieldLayout slot) {
    if (has(slot)) {
      throw Failures.value("the field is given twice", "remove one");
    }
    for (int i = 0; i < slot.cases.size(); i++) {
      FieldLayout other = slot.cases.get(i);
      if (has(other)) {
        throw Failures.value(
            "'%s' of the same oneof is set already".formatted(other.field.name()), "remove one");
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
