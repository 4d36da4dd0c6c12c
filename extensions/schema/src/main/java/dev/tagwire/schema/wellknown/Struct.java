package dev.tagwire.schema.wellknown;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Represents {@code google.protobuf.Struct}, which is a JSON object.
 *
 * @param fields the members of the object, by name
 * @param unknownFields any fields that a later version of {@code Struct} has added
 */
public record Struct(@Field(1) Map<String, Value> fields, UnknownFields unknownFields) {
  /** Creates an instance that has no unknown fields. */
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
