package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoType;
import org.jspecify.annotations.Nullable;

/**
 * The options of a field that apply to the values inside it.
 *
 * @param adapter the field's adapter, or null once it has been applied
 * @param parentKeeps whether the enclosing message keeps unknown fields
 * @param immutable whether decoded containers are unmodifiable
 */
public record ValueOptions(
    ProtoType type,
    ProtoType keyType,
    boolean packed,
    @Nullable Class<?> adapter,
    boolean parentKeeps,
    boolean immutable) {
  static final ValueOptions NONE =
      new ValueOptions(ProtoType.AUTO, ProtoType.AUTO, true, null, false, false);

  static ValueOptions of(Field field, boolean parentKeeps, boolean immutable) {
    Class<?> adapter = field.adapter() == Adapter.class ? null : field.adapter();
    return new ValueOptions(
        field.type(), field.keyType(), field.packed(), adapter, parentKeeps, immutable);
  }

  ValueOptions withoutAdapter() {
    return new ValueOptions(type, keyType, packed, null, parentKeeps, immutable);
  }

  ValueOptions mutable() {
    return new ValueOptions(type, keyType, packed, adapter, parentKeeps, false);
  }

  /** The options for one side of a map. */
  ValueOptions withType(ProtoType other) {
    return new ValueOptions(other, keyType, packed, adapter, parentKeeps, immutable);
  }

  ValueOptions insideMap(ProtoType sideType) {
    return new ValueOptions(sideType, ProtoType.AUTO, packed, adapter, parentKeeps, immutable);
  }
}
