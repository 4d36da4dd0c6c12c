package dev.tagwire.schema.wellknown;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * {@code google.protobuf.Struct}: a JSON object.
 *
 * @param fields its members
 * @param unknownFields what a later version has added
 */
public record Struct(@Field(1) Map<String, Value> fields, UnknownFields unknownFields) {
  /** Makes one with no unknown fields. */
  public Struct(Map<String, Value> fields) {
    this(fields, UnknownFields.EMPTY);
  }

  /** Returns a copy that shares no list, map or buffer with this one, at any depth. */
  public Struct deepCopy() {
    Map<String, Value> copies = new LinkedHashMap<>(fields == null ? Map.of() : fields);
    copies.replaceAll((name, value) -> value.deepCopy());
    return new Struct(copies, unknownFields);
  }
}
