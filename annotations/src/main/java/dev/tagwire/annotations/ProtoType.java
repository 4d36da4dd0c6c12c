package dev.tagwire.annotations;

/** The Protobuf type of a field's values. */
public enum ProtoType {
  /** The type that Tagwire uses by default for the field's Java type. */
  AUTO,
  /** Eight bytes, for {@code double}. */
  DOUBLE,
  /** Four bytes, for {@code float}. */
  FLOAT,
  /**
   * An {@code int} as a varint, which is a variable-length integer. A negative value takes ten
   * bytes.
   */
  INT32,
  /** A {@code long} as a varint. A negative value takes ten bytes. */
  INT64,
  /** An {@code int} as a varint, with its bits treated as an unsigned number. */
  UINT32,
  /** A {@code long} as a varint, with its bits treated as an unsigned number. */
  UINT64,
  /** A zigzag varint, which keeps a small negative {@code int} short. */
  SINT32,
  /** A zigzag varint, which keeps a small negative {@code long} short. */
  SINT64,
  /** Four bytes, unsigned. */
  FIXED32,
  /** Eight bytes, unsigned. */
  FIXED64,
  /** Four bytes, signed. */
  SFIXED32,
  /** Eight bytes, signed. */
  SFIXED64,
  /** One byte, for {@code boolean}. */
  BOOL,
  /** UTF-8 text. An enum with this type is serialized by name. */
  STRING,
  /** Raw bytes. A {@code UUID} with this type is serialized as sixteen bytes. */
  BYTES,
  /** A message between a start tag and an end tag, as in proto2. */
  GROUP,
  /**
   * A wrapper message such as {@code google.protobuf.Int32Value}, for a boxed type, a string or
   * bytes.
   */
  WRAPPER
}
