package dev.tagwire.schema.wellknown;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * Represents {@code google.protobuf.FieldMask}, which names a set of fields.
 *
 * @param paths the paths of the fields, such as {@code address.post_code}
 * @param unknownFields any fields that a later version of {@code FieldMask} has added
 */
public record FieldMask(@Field(1) List<String> paths, UnknownFields unknownFields) {
  /** Creates an instance that has no unknown fields. */
  public FieldMask(List<String> paths) {
    this(paths, UnknownFields.EMPTY);
  }

  /** Returns a copy that shares no list, map or buffer with this one, at any depth. */
  public FieldMask deepCopy() {
    return new FieldMask(new ArrayList<>(paths == null ? List.of() : paths), unknownFields);
  }
}
