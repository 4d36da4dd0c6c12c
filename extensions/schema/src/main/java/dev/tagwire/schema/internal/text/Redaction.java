package dev.tagwire.schema.internal.text;

import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Says what a printer hides.
 *
 * @param anyTypes the types whose fields are printed inside an {@code Any}. The bytes of any other
 *     are hidden, because they may hold secrets.
 * @param hidesUnknown whether unknown fields count as secrets even in a schema that has none
 * @param markedElsewhere the fields that only another version of the schema marks
 */
public record Redaction(AnyTypes anyTypes, boolean hidesUnknown, Set<FieldLayout> markedElsewhere) {
  /** Hides what a schema marks, and then its unknown fields too, which may be misread secrets. */
  public static Redaction ofMarked(AnyTypes anyTypes) {
    return new Redaction(anyTypes, false, Set.of());
  }

  /** Always hides unknown fields, which a newer schema may mark. */
  public static Redaction strict(AnyTypes anyTypes) {
    return new Redaction(anyTypes, true, Set.of());
  }

  /** Hides what either version marks, for messages of both that are read as {@code shown}. */
  static Redaction ofBoth(AnyTypes anyTypes, MessageLayout shown, MessageLayout other) {
    return shown.equals(other) || !other.type.schema.hasSecrets()
        ? ofMarked(anyTypes)
        : new Redaction(anyTypes, true, markedIn(other, shown));
  }

  /** Pairs messages by the tags that lead to them, and by their names as an {@code Any} does. */
  private static Set<FieldLayout> markedIn(MessageLayout other, MessageLayout shown) {
    Deque<List<MessageLayout>> open = new ArrayDeque<>();
    other.neighbours.forEach(
        (name, type) -> {
          MessageLayout namesake = shown.neighbours.get(name);
          if (namesake != null) {
            open.add(List.of(type, namesake));
          }
        });
    Set<List<MessageLayout>> seen = new HashSet<>(open);
    Set<FieldLayout> marked = new HashSet<>();
    while (!open.isEmpty()) {
      List<MessageLayout> pair = open.remove();
      for (FieldLayout theirs : pair.get(0).slots) {
        FieldLayout ours = pair.get(1).slot(theirs.number);
        if (ours == null) {
          continue;
        }
        if (theirs.redacted || theirs.isMessage() != ours.isMessage()) {
          // A message that is read as bytes would show all its fields.
          marked.add(ours);
        } else if (theirs.isMessage() && seen.add(List.of(theirs.held(), ours.held()))) {
          open.add(List.of(theirs.held(), ours.held()));
        }
      }
    }
    return marked;
  }

  boolean hides(MessageLayout owner, int number) {
    FieldLayout slot = owner.slot(number);
    return slot != null
        && (slot.redacted
            || markedElsewhere.contains(slot)
            || (owner.special == MessageLayout.Special.ANY && slot.index == 1));
  }

  boolean hidesUnknownIn(MessageLayout owner) {
    return hidesUnknown || owner.type.schema.hasSecrets();
  }
}
