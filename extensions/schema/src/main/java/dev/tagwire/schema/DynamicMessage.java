package dev.tagwire.schema;

import dev.tagwire.Problem;
import dev.tagwire.schema.internal.descriptor.View;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import dev.tagwire.schema.internal.dynamic.ValueChecker;
import dev.tagwire.schema.internal.text.TextPrinter;
import java.nio.ByteBuffer;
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
public final class DynamicMessage extends View<MessageValues> {
  private final MessageValues tree;

  DynamicMessage(MessageValues tree) {
    super(tree);
    this.tree = tree;
  }

  /** Returns its type. */
  public MessageType type() {
    return MessageType.of(tree.layout.type);
  }

  /** Returns whether the field would be written. */
  public boolean has(String field) {
    return tree.get(slot(field)) != null;
  }

  /** Returns the value. An absent field is null, unless it is repeated or has implicit presence. */
  public @Nullable Object get(String field) {
    FieldLayout slot = slot(field);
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
    return value instanceof MessageValues held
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
    FieldLayout slot = slot(field);
    MessageValues changed = tree.copy();
    changed.set(
        slot, value == null ? null : new ValueChecker(tree.layout.type).checked(slot, value));
    return new DynamicMessage(changed);
  }

  /**
   * Returns its Protobuf bytes.
   *
   * @throws dev.tagwire.EncodeException if a required field is absent, or it is past a limit
   */
  public byte[] toByteArray() {
    return tree.toByteArray();
  }

  private FieldLayout slot(String name) {
    MessageLayout layout = tree.layout;
    return layout
        .type
        .field(name)
        .map(field -> layout.slot(field.number()))
        .orElseThrow(() -> unknownField(name));
  }

  private IllegalArgumentException unknownField(String name) {
    Problem problem =
        Failures.problem(tree.layout.unknownField(name, slot -> slot.field.name()), "");
    return new IllegalArgumentException(problem.description() + "; " + problem.advice());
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
          + new TextPrinter(TextPrinter.Style.BRIEF, Limits.standard()).print(tree)
          + " }";
    } catch (RuntimeException pastALimit) {
      Failures.ignore(pastALimit);
      return type() + " { ... }";
    }
  }
}
