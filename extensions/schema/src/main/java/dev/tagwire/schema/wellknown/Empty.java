package dev.tagwire.schema.wellknown;

import dev.tagwire.UnknownFields;

/**
 * Represents {@code google.protobuf.Empty}, a message without fields.
 *
 * @param unknownFields any fields that a later version of {@code Empty} has added
 */
public record Empty(UnknownFields unknownFields) {
  /** Creates an instance that has no unknown fields. */
  public Empty() {
    this(UnknownFields.EMPTY);
  }
}
