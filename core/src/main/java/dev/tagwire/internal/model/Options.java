package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoType;
import org.jspecify.annotations.Nullable;

/**
 * What a field asks of the values inside it.
 *
 * @param adapter the field's adapter, until it has applied
 * @param parentKeeps whether the field's message keeps what it cannot place
 * @param immutable whether its containers are unmodifiable
 */
public record Options(
    ProtoType type,
    ProtoType keyType,
    boolean packed,
    @Nullable Class<?> adapter,
    boolean parentKeeps,
    boolean immutable) {
  static final Options NONE = new Options(ProtoType.AUTO, ProtoType.AUTO, true, null, false, false);

  static Options of(Field field, boolean parentKeeps, boolean immutable) {
    Class<?> adapter = field.adapter() == Adapter.class ? null : field.adapter();
    return new Options(
        field.type(), field.keyType(), field.packed(), adapter, parentKeeps, immutable);
  }

  Options withoutAdapter() {
    return new Options(type, keyType, packed, null, parentKeeps, immutable);
  }

  Options mutable() {
    return new Options(type, keyType, packed, adapter, parentKeeps, false);
  }

  /** The options for one side of a map. */
  Options insideMap(ProtoType sideType) {
    return new Options(sideType, ProtoType.AUTO, packed, adapter, parentKeeps, immutable);
  }
}
