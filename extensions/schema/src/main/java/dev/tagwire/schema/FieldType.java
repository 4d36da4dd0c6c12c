package dev.tagwire.schema;

/**
 * The Protobuf type of a field's values. The constants are in the order of their numbers in {@code
 * descriptor.proto}.
 */
public enum FieldType {
  DOUBLE,
  FLOAT,
  INT64,
  UINT64,
  INT32,
  FIXED64,
  FIXED32,
  BOOL,
  STRING,
  /**
   * A nested message that is enclosed in a start tag and an end tag, instead of having a length.
   */
  GROUP,
  MESSAGE,
  BYTES,
  UINT32,
  ENUM,
  SFIXED32,
  SFIXED64,
  SINT32,
  SINT64
}
