package dev.tagwire.schema.internal.dynamic;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.ByteBuffers;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.Views;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks a value that a user gives to a field of {@code type}, and copies it into the stored form.
 */
public record ValueChecker(LinkedMessage type, boolean isSecret) {
  /** Throws an {@code IllegalArgumentException} if the value does not fit the field. */
  public Object checked(FieldLayout slot, Object value) {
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

  private Object single(FieldLayout slot, @Nullable Object value) {
    if (slot.isMessage()) {
      return message(slot, value);
    }
    Class<?> wanted = slot.type.valueClass();
    if (slot.type == FieldKind.ENUM) {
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
    return value instanceof ByteBuffer bytes ? ByteBuffer.wrap(ByteBuffers.toArray(bytes)) : value;
  }

  private MessageValues message(FieldLayout slot, @Nullable Object value) {
    if (!(Views.targetOrNull(value) instanceof MessageValues held)) {
      throw misfit(slot, value, "a value of class DynamicMessage");
    }
    if (!held.layout.equals(slot.held())) {
      throw misfit(slot, held.typeName(), "a " + slot.field.typeName() + " of this schema");
    }
    return held;
  }

  private IllegalArgumentException misfit(FieldLayout slot, @Nullable Object value, String advice) {
    // The text of any other object may show secrets of its own.
    boolean isPlain =
        value instanceof String || value instanceof Number || value instanceof Boolean;
    String shown =
        value == null || (isPlain && !isSecret)
            ? SafeText.shorten(String.valueOf(value))
            : "a value of class " + value.getClass().getSimpleName();
    return new IllegalArgumentException(
        "%s: %s does not fit '%s'; pass %s".formatted(type(), shown, slot.field, advice));
  }
}
