package dev.tagwire.schema.internal.dynamic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies the values that a mask names from one message into a copy of another. */
final class MaskMerge {
  private MaskMerge() {}

  static MessageValues of(MaskNode node, MessageValues base, MessageValues changes) {
    MessageValues result = base.copy();
    node.fields.forEach(
        (slot, child) ->
            result.set(slot, ofField(slot, child, result.get(slot), changes.get(slot))));
    return result;
  }

  private static @Nullable Object ofField(
      FieldLayout slot, MaskNode node, @Nullable Object old, @Nullable Object changed) {
    if (node.isWhole || !slot.repeated) {
      return ofValue(slot, node, old, changed);
    }
    return slot.map
        ? ofMap(
            slot,
            node,
            old == null ? Map.of() : (Map<?, ?>) old,
            changed == null ? Map.of() : (Map<?, ?>) changed)
        : ofList(
            slot,
            node.each(),
            old == null ? List.of() : (List<?>) old,
            changed == null ? List.of() : (List<?>) changed);
  }

  private static @Nullable Object ofValue(
      FieldLayout slot, MaskNode node, @Nullable Object old, @Nullable Object changed) {
    if (node.isWhole || (old == null && changed == null)) {
      return changed;
    }
    return of(
        node,
        (MessageValues) (old != null ? old : slot.zero()),
        (MessageValues) (changed != null ? changed : slot.zero()));
  }

  private static Map<Object, Object> ofMap(
      FieldLayout slot, MaskNode node, Map<?, ?> old, Map<?, ?> changed) {
    Map<Object, Object> result = new LinkedHashMap<>(old);
    Set<Object> keys = new LinkedHashSet<>(old.keySet());
    keys.addAll(changed.keySet());
    for (Object key : keys) {
      Stream.of(node.each, node.keys.get(key))
          .filter(Objects::nonNull)
          .forEach(
              part ->
                  result.compute(
                      key, (same, value) -> ofValue(slot.value(), part, value, changed.get(key))));
    }
    return result;
  }

  private static List<Object> ofList(
      FieldLayout slot, MaskNode each, List<?> old, List<?> changed) {
    if (!old.isEmpty() && old.size() != changed.size()) {
      throw new IllegalArgumentException(
          "the mask updates each element of '%s', but the base has %s of them and the changes have %s; give as many, or name the whole list"
              .formatted(slot.field.name(), old.size(), changed.size()));
    }
    List<Object> result = new ArrayList<>();
    for (int i = 0; i < changed.size(); i++) {
      result.add(
          Objects.requireNonNull(
              ofValue(slot, each, old.isEmpty() ? null : old.get(i), changed.get(i))));
    }
    return result;
  }
}
