package dev.tagwire.schema.internal.dynamic;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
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

  MaskNode each() {
    each = each != null ? each : new MaskNode();
    return each;
  }

  /** Adds the required fields of each message that it cuts, which cannot exist without them. */
  void keepRequired(MessageLayout layout) {
    fields.forEach(
        (slot, node) -> {
          Stream<MaskNode> parts =
              slot.repeated
                  ? Stream.concat(Stream.ofNullable(node.each), node.keys.values().stream())
                  : Stream.of(node);
          parts
              .filter(part -> !part.isWhole)
              .forEach(part -> part.keepRequired((slot.map ? slot.value() : slot).held()));
        });
    layout.required.stream()
        .filter(slot -> !fields.containsKey(slot))
        .forEach(slot -> field(slot).isWhole = true);
  }
}
