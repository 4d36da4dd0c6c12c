package dev.tagwire.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.Protos;
import dev.tagwire.schema.internal.tree.Binding;
import dev.tagwire.schema.internal.tree.Layout;
import dev.tagwire.schema.internal.tree.Limits;
import dev.tagwire.schema.internal.tree.Slot;
import dev.tagwire.schema.internal.tree.TextPrinter;
import dev.tagwire.schema.internal.tree.Tree;
import dev.tagwire.schema.internal.tree.TreeWriter;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message that has no class. Immutable; {@link MessageType} makes one.
 *
 * <p>A value is an {@code Integer}, {@code Long}, {@code Float}, {@code Double}, {@code Boolean},
 * {@code String}, read-only {@code ByteBuffer} or {@code DynamicMessage}, or a {@code List} or
 * {@code Map} of those. An enum is its number, and an unsigned number keeps its bits. Unknown
 * fields are kept. A method that takes a field's name throws {@link IllegalArgumentException} if
 * the type has no such field.
 */
public final class DynamicMessage {
  final Tree tree;

  DynamicMessage(Tree tree) {
    this.tree = tree;
  }

  /** Returns its type. */
  public MessageType type() {
    return tree.layout.type;
  }

  /** Returns whether the field would be written. */
  public boolean has(String field) {
    return tree.get(slot(field)) != null;
  }

  /** Returns the value. An absent field is null, unless it is repeated or has implicit presence. */
  public @Nullable Object get(String field) {
    Slot slot = slot(field);
    return slot.hasPresence() && !tree.wasSet(slot) ? null : shown(tree.orZero(slot));
  }

  private static Object shown(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, shown(item)));
      return Collections.unmodifiableMap(copy);
    }
    if (value instanceof List<?> items) {
      return items.stream().map(DynamicMessage::shown).toList();
    }
    return value instanceof Tree held
        ? new DynamicMessage(held)
        : value instanceof ByteBuffer bytes ? bytes.asReadOnlyBuffer() : value;
  }

  /**
   * Returns a copy with a field set, and the rest of its {@code oneof} cleared. It also takes a
   * constant's name for an enum, an {@code Integer} for 64 bits, and a {@code byte[]}.
   *
   * @param value null to clear the field
   * @throws IllegalArgumentException if the value does not fit the field
   */
  public DynamicMessage with(String field, @Nullable Object value) {
    Slot slot = slot(field);
    Tree changed = tree.copy();
    changed.set(slot, value == null ? null : checked(slot, value));
    return new DynamicMessage(changed);
  }

  /**
   * Returns its Protobuf bytes.
   *
   * @throws dev.tagwire.EncodeException if a required field is absent, or it is past a limit
   */
  public byte[] toByteArray() {
    Binding<DynamicMessage> binding = Binding.of(type());
    return binding.inspect(
        this,
        whole -> {
          whole.checkRequired();
          return TreeWriter.write(
              whole, binding.limits.maxDepth(), binding.limits.maxBytes(), true);
        });
  }

  private Slot slot(String name) {
    Layout layout = tree.layout;
    return type()
        .field(name)
        .map(field -> layout.slot(field.number()))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Limits.sentence(layout.unknownField(name, slot -> slot.field.name()))));
  }

  private Object checked(Slot slot, Object value) {
    if (slot.map && value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(single(slot.key(), key), single(slot.value(), item)));
      return copy;
    }
    if (slot.repeated && !slot.map && value instanceof Collection<?> items) {
      return items.stream().map(item -> single(slot, item)).toList();
    }
    if (slot.repeated) {
      throw misfit(slot, value, slot.map ? "a Map" : "a List");
    }
    return single(slot, value);
  }

  private Object single(Slot slot, @Nullable Object value) {
    Class<?> wanted = slot.type.valueClass();
    if (slot.type == FieldType.ENUM) {
      Object number = value instanceof String name ? slot.constants().numbers().get(name) : value;
      if (!(number instanceof Integer) || !slot.canHold(number)) {
        throw misfit(slot, value, "one of " + slot.constants().numbers().keySet());
      }
      return number;
    }
    if (value instanceof Integer number && wanted == Long.class) {
      return number.longValue();
    }
    if (wanted == ByteBuffer.class && value instanceof byte[] bytes) {
      return ByteBuffer.wrap(bytes.clone());
    }
    if (value instanceof String text && !UTF_8.newEncoder().canEncode(text)) {
      throw misfit(slot, value, "a string without a lone surrogate");
    }
    if (value == null || !wanted.isInstance(value)) {
      throw misfit(slot, value, "a value of class " + wanted.getSimpleName());
    }
    if (value instanceof DynamicMessage message && !message.tree.layout.equals(slot.held())) {
      throw misfit(slot, message.type(), "a " + slot.field.typeName() + " of this schema");
    }
    return value instanceof DynamicMessage message
        ? message.tree
        : value instanceof ByteBuffer bytes ? ByteBuffer.wrap(Protos.bytes(bytes)) : value;
  }

  private IllegalArgumentException misfit(Slot slot, @Nullable Object value, String cure) {
    return new IllegalArgumentException(
        "%s: %s does not fit '%s'; pass %s"
            .formatted(type(), SafeText.shorten(String.valueOf(value)), slot.field, cure));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DynamicMessage that && tree.equals(that.tree);
  }

  @Override
  public int hashCode() {
    return tree.hashCode();
  }

  /** Returns its type's name and its fields, in the text format. */
  @Override
  public String toString() {
    try {
      return type()
          + " { "
          + new TextPrinter(TextPrinter.Style.BRIEF, Limits.STANDARD).print(tree)
          + " }";
    } catch (Failure pastALimit) {
      return type() + " { ... }";
    }
  }
}
