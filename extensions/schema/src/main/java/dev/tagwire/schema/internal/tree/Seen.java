package dev.tagwire.schema.internal.tree;

import dev.tagwire.internal.wire.Failure;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The fields that one message's text has given so far. Text may not replace a value. */
public final class Seen {
  private long first;
  private @Nullable BitSet rest;

  public boolean has(Slot slot) {
    return slot.index < Long.SIZE
        ? (first >>> slot.index & 1) != 0
        : rest != null && rest.get(slot.index);
  }

  /** Refuses a field that was given already, or whose {@code oneof} was. */
  public void check(Slot slot) {
    if (has(slot)) {
      throw Failure.value("the field is given twice", "remove one");
    }
    for (int i = 0; i < slot.cases.size(); i++) {
      Slot other = slot.cases.get(i);
      if (has(other)) {
        throw Failure.value(
            "'%s' of the same oneof is set already".formatted(other.field.name()), "remove one");
      }
    }
  }

  public void add(Slot slot) {
    if (slot.index < Long.SIZE) {
      first |= 1L << slot.index;
    } else {
      rest = rest != null ? rest : new BitSet();
      rest.set(slot.index);
    }
  }
}
