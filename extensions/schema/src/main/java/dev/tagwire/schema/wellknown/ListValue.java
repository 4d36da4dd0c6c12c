package dev.tagwire.schema.wellknown;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code google.protobuf.ListValue}: a JSON array.
 *
 * @param values its elements
 * @param unknownFields what a later version has added
 */
public record ListValue(@Field(1) List<Value> values, UnknownFields unknownFields) {
  /** Makes one with no unknown fields. */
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
