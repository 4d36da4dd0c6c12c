package dev.tagwire.schema;

import dev.tagwire.Problem;
import dev.tagwire.schema.internal.descriptor.View;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MappedViews;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import dev.tagwire.schema.internal.dynamic.ValueChecker;
import dev.tagwire.schema.internal.export.WellKnownFiles;
import dev.tagwire.schema.internal.text.Redaction;
import dev.tagwire.schema.internal.text.TextPrinter;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message that needs no Java class, and whose fields you access by name. You get one from a
 * {@link MessageType}.
 *
 * <pre>{@code
 * MessageType type = schema.message("shop.Order").orElseThrow();
 * DynamicMessage order = type.decode(bytes);
 * Object id = order.get("id");
 * byte[] edited = order.with("note", "urgent").toByteArray();
 * }</pre>
 *
 * <p>A dynamic message is immutable, and it keeps unknown fields.
 *
 * <p>A field's value is an {@code Integer}, {@code Long}, {@code Float}, {@code Double}, {@code
 * Boolean}, {@code String}, read-only {@code ByteBuffer} or {@code DynamicMessage}, or a {@code
 * List} or {@code Map} of those. An enum constant is represented by its number. An unsigned number
 * is represented by the signed number with the same bits.
 *
 * <p>A method that takes a field's name throws an {@link IllegalArgumentException} if the type has
 * no such field.
 */
public final class DynamicMessage extends View<MessageValues> {
  private final MessageValues tree;

  DynamicMessage(MessageValues tree) {
    super(tree);
    this.tree = tree;
  }

  /** Returns the type of this message. */
  public MessageType type() {
    return MessageType.of(tree.layout.type);
  }

  /** Returns whether the field is present, which means that encoding would write it. */
  public boolean has(String field) {
    return tree.get(slot(field)) != null;
  }

  /**
   * Returns a field's value. For an absent field, it returns an empty list or map if the field is
   * repeated, the default value if the field has implicit presence, and null otherwise. A list or
   * map is an unmodifiable view, so this method takes no longer for a large one.
   */
  public @Nullable Object get(String field) {
    FieldLayout slot = slot(field);
    return slot.hasPresence() && !tree.wasSet(slot) ? null : shown(tree.orZero(slot));
  }

  private static Object shown(Object value) {
    if (value instanceof Map<?, ?> map) {
      return MappedViews.of(map, DynamicMessage::shown);
    }
    if (value instanceof List<?> items) {
      return MappedViews.of(items, DynamicMessage::shown);
    }
    return value instanceof MessageValues held
        ? new DynamicMessage(held)
        : value instanceof ByteBuffer bytes ? bytes.asReadOnlyBuffer() : value;
  }

  /**
   * Returns a copy of this message with one field set. If the field is in a {@code oneof}, the
   * other fields of that {@code oneof} are cleared.
   *
   * <p>Besides the usual types of value, you can pass a constant's name for an enum, an {@code
   * Integer} for a 64-bit integer, and a {@code byte[]} for bytes.
   *
   * @param value the new value, or null to clear the field
   * @throws IllegalArgumentException if the value does not fit the field
   */
  public DynamicMessage with(String field, @Nullable Object value) {
    FieldLayout slot = slot(field);
    MessageValues changed = tree.copy();
    changed.set(
        slot,
        value == null
            ? null
            : new ValueChecker(tree.layout.type, slot.redacted).checked(slot, value));
    return new DynamicMessage(changed);
  }

  /**
   * Encodes this message as Protobuf bytes.
   *
   * @throws dev.tagwire.EncodeException if a required field is absent, or the message exceeds a
   *     limit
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

  /**
   * Returns the name of the type, followed by the fields in the text format. A marker stands in
   * place of a redacted field, and of the content of an {@code Any} whose type is unknown.
   */
  @Override
  public String toString() {
    try {
      return type()
          + " { "
          + new TextPrinter(
                  TextPrinter.Style.BRIEF,
                  Limits.standard(),
                  Redaction.ofMarked(new AnyTypes(WellKnownFiles::schema)))
              .print(tree)
          + " }";
    } catch (RuntimeException pastALimit) {
      Failures.ignore(pastALimit);
      return type() + " { ... }";
    }
  }
}
