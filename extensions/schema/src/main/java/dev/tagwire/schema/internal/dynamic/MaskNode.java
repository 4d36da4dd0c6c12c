package dev.tagwire.schema.internal.dynamic;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The part of a mask that applies to one message, list or map. It changes only while the mask's
 * paths are added.
 */
final class MaskNode {
  /** Whether the whole value is meant, so that nothing else in this node counts. */
  boolean isWhole;

  final Map<FieldLayout, MaskNode> fields = new TreeMap<>();
  final Map<Object, MaskNode> keys = new LinkedHashMap<>();

  /** What applies to each element of a list, or to each value of a map. */
  @Nullable MaskNode each;

  MaskNode field(FieldLayout slot) {
    return fields.computeIfAbsent(slot, key -> new MaskNode());
  }

  MaskNode key(Object key) {
    return keys.computeIfAbsent(key, any -> new MaskNode());
  }

  MaskNode each() {
    each = each != null ? each : new MaskNode();
    return each;
  }

  /** Returns what applies to one entry of a map, or null if nothing does. */
  @Nullable MaskNode forKey(Object key) {
    return keys.getOrDefault(key, each);
  }

  /**
   * Adds what applies to each value of a map to its single keys, at any depth. It runs {@code
   * onCopy} for each node, because there may be far more of them than the paths have steps.
   */
  void spreadWildcards(Runnable onCopy) {
    if (each != null) {
      for (MaskNode own : keys.values()) {
        own.addAll(each, onCopy);
      }
      each.spreadWildcards(onCopy);
    }
    fields.values().forEach(node -> node.spreadWildcards(onCopy));
    keys.values().forEach(node -> node.spreadWildcards(onCopy));
  }

  private void addAll(MaskNode other, Runnable onCopy) {
    onCopy.run();
    isWhole |= other.isWhole;
    other.fields.forEach((slot, node) -> field(slot).addAll(node, onCopy));
    other.keys.forEach((key, node) -> key(key).addAll(node, onCopy));
    if (other.each != null) {
      each().addAll(other.each, onCopy);
    }
  }

  /**
   * Returns its fields, and those without which no such message can exist. A message among those
   * keeps only what it needs itself, unless it stands for one value, as a time or an adapted object
   * does.
   */
  Map<FieldLayout, MaskNode> withNeeded(MessageLayout layout) {
    if (layout.needed.isEmpty()) {
      return fields;
    }
    Map<FieldLayout, MaskNode> all = new TreeMap<>(fields);
    for (FieldLayout slot : layout.needed) {
      MaskNode least = new MaskNode();
      least.isWhole =
          !slot.isMessage()
              || slot.field.isAdapted()
              || slot.held().special != MessageLayout.Special.NONE;
      all.putIfAbsent(slot, least);
    }
    return all;
  }

  /** Returns whether it picks keys or fields inside a map, at any depth. */
  boolean cutsMap() {
    return !isWhole
        && ((each != null && each.cutsMap())
            || fields.entrySet().stream()
                .anyMatch(
                    part ->
                        part.getKey().isKeyed()
                            ? !part.getValue().isWhole
                            : part.getValue().cutsMap()));
  }
}
