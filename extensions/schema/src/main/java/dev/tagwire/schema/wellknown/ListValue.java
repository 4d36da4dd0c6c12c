package dev.tagwire.schema.wellknown;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * Represents {@code google.protobuf.ListValue}, which is a JSON array.
 *
 * @param values the elements of the array
 * @param unknownFields any fields that a later version of {@code ListValue} has added
 */
public record ListValue(@Field(1) List<Value> values, UnknownFields unknownFields) {
  /** Creates an instance that has no unknown fields. */
  public ListValue(List<Value> values) {
    this(values, UnknownFields.EMPTY);
  }

  /** Returns a copy that shares no list, map or buffer with this one, at any depth. */
  public ListValue deepCopy() {
    List<Value> copies = new ArrayList<>(values == null ? List.of() : values);
    copies.replaceAll(Value::deepCopy);
    return new ListValue(copies, unknownFields);
  }
}
