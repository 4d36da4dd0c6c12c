package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.internal.wire.MessageSets;
import dev.tagwire.internal.wire.SafeText;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Copies the fields that a mask names from one encoded message into a copy of another. It works on
 * the bytes, so a field's unknown constants go with it, and an unread {@code Lazy} stays as it is.
 * Each {@code depth} parameter is the number of nesting levels that are still allowed.
 *
 * @param selects whether the base is empty, and only there to be filled
 */
record MaskMerge(boolean selects) {
  private static final List<EncodedField> NONE = List.of();
  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

  static byte[] select(MaskNode mask, MessageLayout layout, byte[] message, int depth) {
    return new MaskMerge(true)
        .message(mask, layout, NONE, EncodedField.ofMessage(message), false, depth);
  }

  static byte[] update(
      MaskNode mask, MessageLayout layout, byte[] base, byte[] changes, int depth) {
    return new MaskMerge(false)
        .message(
            mask,
            layout,
            EncodedField.ofMessage(base),
            EncodedField.ofMessage(changes),
            false,
            depth);
  }

  /** Takes the occurrences of a message on each side, and returns the merged message's content. */
  private byte[] message(
      MaskNode node,
      MessageLayout layout,
      List<EncodedField> base,
      List<EncodedField> changes,
      boolean mayVanish,
      int depth) {
    List<EncodedField> old = EncodedField.inside(base, layout, depth);
    List<EncodedField> changed = EncodedField.inside(changes, layout, depth);
    dropRivals(node, layout, old, changed);
    Map<Integer, List<EncodedField>> oldByNumber = EncodedField.byNumber(old);
    Map<Integer, List<EncodedField>> changedByNumber = EncodedField.byNumber(changed);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (EncodedField field : old) {
      FieldLayout slot = layout.slot(field.number());
      MaskNode part = slot == null ? null : node.fields.get(slot);
      if (slot == null || part == null || (!part.isWhole && !field.fits(slot))) {
        field.copyTo(out);
      }
    }
    (base.isEmpty() ? node.withNeeded(layout) : node.fields)
        .forEach(
            (slot, part) -> {
              try {
                field(
                    slot,
                    part,
                    oldByNumber.getOrDefault(slot.number, NONE),
                    changedByNumber.getOrDefault(slot.number, NONE),
                    out,
                    depth);
              } catch (RuntimeException failure) {
                throw slot.in(failure, -1);
              }
            });
    if (layout.type.family && out.size() == 0 && !mayVanish) {
      if (!base.isEmpty()) {
        throw new IllegalArgumentException(
            "the mask clears the subtype of a %s, and sets no other; name the field that holds it, or write * for all of it"
                .formatted(layout.type));
      }
      subtypeAlone(layout, changed, out, depth);
    }
    return layout.messageSet
        ? MessageSets.toItems(out.toByteArray(), number -> layout.slot(number) != null)
        : out.toByteArray();
  }

  /** Removes the base's case of each {@code oneof} in which the mask sets another. */
  private static void dropRivals(
      MaskNode node, MessageLayout layout, List<EncodedField> old, List<EncodedField> changed) {
    Map<Object, Integer> newTags = new HashMap<>();
    for (EncodedField field : changed) {
      Object oneof = field.oneofIn(layout);
      FieldLayout slot = layout.slot(field.number());
      if (oneof != null && slot != null && node.fields.containsKey(slot)) {
        newTags.put(oneof, field.tag());
      }
    }
    old.removeIf(field -> newTags.getOrDefault(field.oneofIn(layout), field.tag()) != field.tag());
  }

  /**
   * An object of a family must have some class, so it keeps its own, with no field but the needed
   * ones.
   */
  private void subtypeAlone(
      MessageLayout family, List<EncodedField> subtype, ByteArrayOutputStream out, int depth) {
    FieldLayout slot = subtype.isEmpty() ? null : family.slot(subtype.get(0).number());
    if (slot != null && subtype.get(0).fits(slot)) {
      value(slot, new MaskNode(), NONE, subtype, false, out, depth);
    } else {
      subtype.forEach(unknown -> unknown.copyTo(out));
    }
  }

  private void field(
      FieldLayout slot,
      MaskNode node,
      List<EncodedField> old,
      List<EncodedField> changed,
      ByteArrayOutputStream out,
      int depth) {
    if (node.isWhole) {
      changed.forEach(field -> field.copyTo(out));
    } else if (slot.isKeyed()) {
      entries(slot, node, byKey(slot, old, depth), byKey(slot, changed, depth), out, depth - 1);
    } else if (slot.repeated) {
      elements(slot, node.each(), fitting(slot, old), fitting(slot, changed), out, depth);
    } else {
      value(
          slot,
          node,
          fitting(slot, old),
          fitting(slot, changed),
          !selects && !slot.field.isNeeded(),
          out,
          depth);
    }
  }

  private static List<EncodedField> fitting(FieldLayout slot, List<EncodedField> fields) {
    return fields.stream().filter(field -> field.fits(slot)).toList();
  }

  /** Writes one nested message, unless neither side has it. */
  private void value(
      FieldLayout slot,
      MaskNode node,
      List<EncodedField> old,
      List<EncodedField> changed,
      boolean mayVanish,
      ByteArrayOutputStream out,
      int depth) {
    if (!old.isEmpty() || !changed.isEmpty()) {
      byte[] content = message(node, slot.held(), old, changed, mayVanish, depth - 1);
      if (content.length > 0 || !mayVanish || !slot.held().type.family) {
        EncodedField.writeMessage(slot, content, out);
      }
    }
  }

  private void elements(
      FieldLayout slot,
      MaskNode each,
      List<EncodedField> old,
      List<EncodedField> changed,
      ByteArrayOutputStream out,
      int depth) {
    if (!selects && slot.field.isUnordered()) {
      throw new IllegalArgumentException(
          "the mask updates each element of '%s', but they have no order by which to pair them; name the whole field"
              .formatted(slot.field.name()));
    }
    if (!old.isEmpty() && old.size() != changed.size()) {
      throw new IllegalArgumentException(
          "the mask updates each element of '%s', but the changes do not have as many as the base; give as many, or name the whole list"
              .formatted(slot.field.name()));
    }
    for (int i = 0; i < changed.size(); i++) {
      value(
          slot,
          each,
          old.isEmpty() ? NONE : List.of(old.get(i)),
          List.of(changed.get(i)),
          false,
          out,
          depth);
    }
  }

  /** The two sides of a map's entry, each with all its occurrences. */
  private record Entry(EncodedField whole, List<EncodedField> key, List<EncodedField> value) {}

  private static Map<Object, Entry> byKey(FieldLayout map, List<EncodedField> entries, int depth) {
    Map<Object, Entry> byKey = new LinkedHashMap<>();
    for (EncodedField entry : fitting(map, entries)) {
      Map<Integer, List<EncodedField>> sides =
          EncodedField.byNumber(EncodedField.inside(List.of(entry), map.held(), depth - 1));
      List<EncodedField> key = fitting(map.key(), sides.getOrDefault(1, NONE));
      List<EncodedField> value = fitting(map.value(), sides.getOrDefault(2, NONE));
      byKey.put(
          key.isEmpty() ? map.key().zero() : key.get(key.size() - 1).scalar(map.key()),
          new Entry(entry, key, value.isEmpty() ? EncodedField.ofMessage(new byte[0]) : value));
    }
    return byKey;
  }

  private void entries(
      FieldLayout slot,
      MaskNode node,
      Map<Object, Entry> old,
      Map<Object, Entry> changed,
      ByteArrayOutputStream out,
      int depth) {
    Map<Object, Entry> all = new LinkedHashMap<>(old);
    changed.forEach(all::putIfAbsent);
    if (!selects && !node.keys.isEmpty()) {
      all.keySet().forEach(key -> checkSpelling(slot, node, key, changed));
    }
    all.forEach(
        (key, entry) -> {
          MaskNode part = node.forKey(key);
          Entry before = old.get(key);
          Entry after = changed.get(key);
          if (part == null || part.isWhole) {
            Optional.ofNullable(part == null ? before : after)
                .ifPresent(kept -> kept.whole.copyTo(out));
            return;
          }
          ByteArrayOutputStream sides = new ByteArrayOutputStream();
          entry.key.forEach(field -> field.copyTo(sides));
          value(
              slot.value(),
              part,
              before == null ? NONE : before.value,
              after == null ? NONE : after.value,
              false,
              sides,
              depth);
          EncodedField.writeMessage(slot, sides.toByteArray(), out);
        });
  }

  /**
   * A mask in JSON is turned into snake_case as a whole, so the key {@code aB} arrives as {@code
   * a_b}. The update would then do nothing, or remove the wrong entry.
   */
  private static void checkSpelling(
      FieldLayout map, MaskNode node, Object key, Map<Object, Entry> changed) {
    if (key instanceof String text && !node.keys.containsKey(key)) {
      String arrived =
          CAPITAL.matcher(text).replaceAll(c -> "_" + c.group().toLowerCase(Locale.ROOT));
      if (node.keys.containsKey(arrived) && !changed.containsKey(arrived)) {
        throw new IllegalArgumentException(
            "the mask names the key '%s' of '%s', but may mean the same key in camelCase, which a mask in JSON cannot tell from it; name the whole map"
                .formatted(SafeText.shorten(arrived), map.field.name()));
      }
    }
  }
}
