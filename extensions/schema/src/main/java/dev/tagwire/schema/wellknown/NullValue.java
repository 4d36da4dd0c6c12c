package dev.tagwire.schema.wellknown;

import dev.tagwire.annotations.EnumValue;

/** Represents {@code google.protobuf.NullValue}, which is the type of JSON's null. */
public enum NullValue {
  /** JSON's null. */
  @EnumValue(0)
  NULL_VALUE
}
