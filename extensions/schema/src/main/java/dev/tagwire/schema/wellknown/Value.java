package dev.tagwire.schema.wellknown;

import dev.tagwire.OpenEnum;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import org.jspecify.annotations.Nullable;

/**
 * {@code google.protobuf.Value}: any JSON value.
 *
 * @param kind null if none is set
 * @param unknownFields what a later version has added
 */
public record Value(@OneOf @Nullable Kind kind, UnknownFields unknownFields) {
  /** Makes one with no unknown fields. */
  public Value(Kind kind) {
    this(kind, UnknownFields.EMPTY);
  }

  /** Returns a copy that shares no list, map or buffer with this one, at any depth. */
  public Value deepCopy() {
    if (kind instanceof StructCase struct) {
      return new Value(new StructCase(struct.structValue().deepCopy()), unknownFields);
    }
    if (kind instanceof ListCase list) {
      return new Value(new ListCase(list.listValue().deepCopy()), unknownFields);
    }
    return this;
  }

  /** The kinds of value. */
  public sealed interface Kind {}

  /** Null. */
  public record NullCase(@Field(1) OpenEnum<NullValue> nullValue) implements Kind {}

  /** A number. */
  public record NumberCase(@Field(2) double numberValue) implements Kind {}

  /** A string. */
  public record StringCase(@Field(3) String stringValue) implements Kind {}

  /** True or false. */
  public record BoolCase(@Field(4) boolean boolValue) implements Kind {}

  /** An object. */
  public record StructCase(@Field(5) Struct structValue) implements Kind {}

  /** An array. */
  public record ListCase(@Field(6) ListValue listValue) implements Kind {}
}
