package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.Problem;
import dev.tagwire.internal.wire.RawField;
import dev.tagwire.schema.internal.descriptor.SelfDescribingMessage;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The field values of one message. Each is a boxed primitive, a {@code String}, a {@code
 * ByteBuffer} whose position never moves, a nested message, or a list or map of those. It changes
 * only while it is being built.
 */
public final class MessageValues implements SelfDescribingMessage {

  public final MessageLayout layout;

  /**
   * Only the fields that were set, because a type may declare thousands. Null if there are none.
   */
  private @Nullable SortedMap<FieldLayout, Object> values;

  /** The field that was set last in each {@code oneof}. */
  private @Nullable SortedMap<FieldLayout, FieldLayout> chosen;

  private @Nullable ByteArrayOutputStream unknown;

  /** The offset of this message in the input, for the error about a missing required field. */
  private int start;

  public MessageValues(MessageLayout layout) {
    this.layout = layout;
  }

  @Override
  public String typeName() {
    return layout.type.fullName();
  }

  @Override
  public byte[] toByteArray() {
    return MessageConverter.toByteArray(this);
  }

  /** Returns a copy that shares the values with this one. */
  public MessageValues copy() {
    MessageValues copy = new MessageValues(layout);
    copy.values = values == null ? null : new TreeMap<>(values);
    copy.chosen = chosen == null ? null : new TreeMap<>(chosen);
    copy.unknown = unknown;
    return copy;
  }

  /** Returns the fields for which {@link #wasSet} is true, in ascending order of tag. */
  public Collection<FieldLayout> fields() {
    return values == null ? List.of() : values.keySet();
  }

  private @Nullable Object stored(FieldLayout slot) {
    return values == null ? null : values.get(slot);
  }

  /** Returns whether the field was set, even to a default value that encoding omits. */
  public boolean wasSet(FieldLayout slot) {
    return stored(slot) != null;
  }

  /** Returns the field's value, or null if encoding would omit the field. */
  public @Nullable Object get(FieldLayout slot) {
    Object value = stored(slot);
    if (value == null || !slot.implicit) {
      return value;
    }
    if (slot.repeated) {
      return (slot.map ? ((Map<?, ?>) value).isEmpty() : ((List<?>) value).isEmpty())
          ? null
          : value;
    }
    return slot.zero().equals(value) ? null : value;
  }

  /**
   * Returns the field's value. For an absent field, it returns the default or an empty collection.
   */
  public Object orZero(FieldLayout slot) {
    Object value = stored(slot);
    return value != null ? value : slot.map ? Map.of() : slot.repeated ? List.of() : slot.zero();
  }

  /** Sets a field, and clears the other fields of its {@code oneof}. */
  public void set(FieldLayout slot, @Nullable Object value) {
    values = values != null ? values : new TreeMap<>();
    if (value == null) {
      values.remove(slot);
      return;
    }
    if (slot.oneof != null) {
      chosen = chosen != null ? chosen : new TreeMap<>();
      FieldLayout earlier = chosen.put(slot.oneof, slot);
      if (earlier != null) {
        values.remove(earlier);
      }
    }
    values.put(slot, value);
  }

  @SuppressWarnings(
      "unchecked") // Only this method creates the list while a message is being built.
  List<Object> list(FieldLayout slot) {
    Object list = stored(slot);
    if (list == null) {
      list = new ArrayList<>(1);
      set(slot, list);
    }
    return (List<Object>) list;
  }

  @SuppressWarnings("unchecked") // Only this method creates the map while a message is being built.
  private Map<Object, Object> map(FieldLayout slot) {
    Object map = stored(slot);
    if (map == null) {
      map = new LinkedHashMap<>();
      set(slot, map);
    }
    return (Map<Object, Object>) map;
  }

  /**
   * Returns the object to read a nested message into. If a single field occurs again, its content
   * is merged into the earlier object.
   */
  MessageValues child(FieldLayout slot, int offset) {
    if (!slot.repeated && stored(slot) instanceof MessageValues earlier) {
      return earlier;
    }
    MessageValues child = new MessageValues(slot.held());
    child.start = offset;
    return child;
  }

  /** Adds one value that was read from the wire. For a map, the value is an entry. */
  void add(FieldLayout slot, Object value) {
    if (slot.map) {
      MessageValues entry = (MessageValues) value;
      map(slot).put(entry.orZero(slot.key()), entry.orZero(slot.value()));
    } else if (slot.repeated) {
      list(slot).add(value);
    } else {
      set(slot, value);
    }
  }

  void keep(byte[] buf, int from, int to) {
    unknown = unknown == null ? new ByteArrayOutputStream(0) : unknown;
    unknown.write(buf, from, to - from);
  }

  public boolean hasUnknown() {
    return unknown != null;
  }

  /** Whether it, or a message in it, has unknown fields. */
  public boolean holdsUnknown() {
    return hasUnknown()
        || fields().stream().anyMatch(slot -> slot.isMessage() && holdsUnknown(stored(slot)));
  }

  private static boolean holdsUnknown(@Nullable Object value) {
    if (value instanceof MessageValues tree) {
      return tree.holdsUnknown();
    }
    Object items = value instanceof Map<?, ?> map ? map.values() : value;
    return items instanceof Collection<?> all && all.stream().anyMatch(MessageValues::holdsUnknown);
  }

  public byte[] unknown() {
    if (unknown == null) {
      return new byte[0];
    }
    byte[] all = unknown.toByteArray();
    ByteArrayOutputStream current = new ByteArrayOutputStream(all.length);
    for (int pos = 0; pos < all.length; ) {
      RawField field = RawField.at(all, pos, all.length);
      if (!isReplaced(field)) {
        current.write(all, pos, field.end() - pos);
      }
      pos = field.end();
    }
    return current.toByteArray();
  }

  /**
   * Returns whether an unknown enum constant is obsolete because its field has been set. Unknown
   * fields are written last, so it would overwrite the new value.
   */
  private boolean isReplaced(RawField kept) {
    FieldLayout slot = layout.slot(kept.number());
    return slot != null
        && !slot.repeated
        && kept.wireType() == slot.wireType
        && wasSet(rivalOf(slot));
  }

  /**
   * Returns the field that was set last in this field's {@code oneof}, or else the field itself.
   */
  private FieldLayout rivalOf(FieldLayout slot) {
    return slot.oneof == null || chosen == null ? slot : chosen.getOrDefault(slot.oneof, slot);
  }

  /**
   * Throws if a required field is missing. Call it after reading everything, because a later part
   * of a message may still set the field.
   */
  public void checkRequired() {
    if (!layout.mayRequire) {
      return;
    }
    for (FieldLayout slot : layout.required) {
      if (!wasSet(slot)) {
        throw slot.in(
            Failures.of(Problem.Kind.MISSING_FIELD, "the required field is missing", "set it"),
            start);
      }
    }
    for (FieldLayout slot : fields()) {
      try {
        if (slot.isMessage()) {
          checkRequired(slot, orZero(slot));
        }
      } catch (RuntimeException failure) {
        throw slot.in(failure, start);
      }
    }
  }

  private static void checkRequired(FieldLayout slot, Object value) {
    if (value instanceof MessageValues tree) {
      tree.checkRequired();
    } else if (value instanceof List<?> items) {
      for (int i = 0; i < items.size(); i++) {
        try {
          checkRequired(slot, items.get(i));
        } catch (RuntimeException failure) {
          throw Failures.inElement(failure, i);
        }
      }
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        try {
          checkRequired(slot, entry.getValue());
        } catch (RuntimeException failure) {
          throw slot.inEntry(failure, slot.key().plainText(entry.getKey()));
        }
      }
    }
  }

  private Map<Integer, Object> byNumber() {
    Map<Integer, Object> present = new HashMap<>();
    for (FieldLayout slot : fields()) {
      present.compute(slot.number, (number, none) -> get(slot));
    }
    return present;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MessageValues that
        && layout.type.fullName().equals(that.layout.type.fullName())
        && byNumber().equals(that.byNumber())
        && Arrays.equals(unknown(), that.unknown());
  }

  @Override
  public int hashCode() {
    return byNumber().hashCode();
  }
}
