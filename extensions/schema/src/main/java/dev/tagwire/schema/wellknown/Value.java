package dev.tagwire.schema.wellknown;

import dev.tagwire.OpenEnum;
import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.OneOf;
import org.jspecify.annotations.Nullable;

/**
 * Represents {@code google.protobuf.Value}, which is any JSON value.
 *
 * @param kind the value, or null if none is set
 * @param unknownFields any fields that a later version of {@code Value} has added
 */
public record Value(@OneOf @Nullable Kind kind, UnknownFields unknownFields) {
  /** Creates an instance that has no unknown fields. */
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

  /** The content of a {@link Value}. Each kind of JSON value has one implementation. */
  public sealed interface Kind {}

  /** Holds JSON's null. */
  public record NullCase(@Field(1) OpenEnum<NullValue> nullValue) implements Kind {}

  /** Holds a number. */
  public record NumberCase(@Field(2) double numberValue) implements Kind {}

  /** Holds a string. */
  public record StringCase(@Field(3) String stringValue) implements Kind {}

  /** Holds true or false. */
  public record BoolCase(@Field(4) boolean boolValue) implements Kind {}

  /** Holds a JSON object. */
  public record StructCase(@Field(5) Struct structValue) implements Kind {}

  /** Holds a JSON array. */
  public record ListCase(@Field(6) ListValue listValue) implements Kind {}
}
