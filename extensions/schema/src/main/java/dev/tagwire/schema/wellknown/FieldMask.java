package dev.tagwire.schema.wellknown;

import dev.tagwire.UnknownFields;
import dev.tagwire.annotations.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code google.protobuf.FieldMask}: a set of fields.
 *
 * @param paths such as {@code address.post_code}
 * @param unknownFields what a later version has added
 */
public record FieldMask(@Field(1) List<String> paths, UnknownFields unknownFields) {
  /** Makes one with no unknown fields. */
  public FieldMask(List<String> paths) {
    this(paths, UnknownFields.EMPTY);
  }

  /** Returns a copy that shares no list, map or buffer with this one, at any depth. */
  public FieldMask deepCopy() {
    return new FieldMask(new ArrayList<>(paths == null ? List.of() : paths), unknownFields);
  }
}
