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
  /** Keeps a copy of the list. */
  public ListValue {
    values = values == null ? new ArrayList<>() : new ArrayList<>(values);
  }

  /** Makes one with no unknown fields. */
  public ListValue(List<Value> values) {
    this(values, UnknownFields.EMPTY);
  }

  /** Returns a copy that shares no list, map or buffer with this one, at any depth. */
  public ListValue deepCopy() {
    return new ListValue(values.stream().map(Value::deepCopy).toList(), unknownFields);
  }
}
