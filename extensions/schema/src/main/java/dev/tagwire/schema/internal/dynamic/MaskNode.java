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
    MaskNode own = keys.get(key);
    if (own == null || each == null) {
      return own != null ? own : each;
    }
    MaskNode both = new MaskNode();
    both.addAll(own);
    both.addAll(each);
    return both;
  }

  private void addAll(MaskNode other) {
    isWhole |= other.isWhole;
    other.fields.forEach((slot, node) -> field(slot).addAll(node));
    other.keys.forEach((key, node) -> key(key).addAll(node));
    if (other.each != null) {
      each().addAll(other.each);
    }
  }

  /** Returns its fields, and those without which no such message can exist. */
  Map<FieldLayout, MaskNode> withNeeded(MessageLayout layout) {
    if (layout.needed.isEmpty()) {
      return fields;
    }
    Map<FieldLayout, MaskNode> all = new TreeMap<>(fields);
    MaskNode whole = new MaskNode();
    whole.isWhole = true;
    layout.needed.forEach(slot -> all.putIfAbsent(slot, whole));
    return all;
  }

  /** Returns whether it picks keys or fields inside a map, at any depth. */
  boolean cutsMap() {
    return !isWhole
        && ((each != null && each.cutsMap())
            || fields.entrySet().stream()
                .anyMatch(
                    part ->
                        part.getKey().map ? !part.getValue().isWhole : part.getValue().cutsMap()));
  }
}
