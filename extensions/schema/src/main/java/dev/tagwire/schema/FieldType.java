package dev.tagwire.schema;

/** The type of a field's values, in the order of their numbers in a descriptor. */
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
  /** A message between two tags, in place of a length. */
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
