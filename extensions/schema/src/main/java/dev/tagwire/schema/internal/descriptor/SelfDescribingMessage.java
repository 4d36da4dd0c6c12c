package dev.tagwire.schema.internal.descriptor;

/** A message that knows its type and its bytes without a codec, as a dynamic message does. */
public interface SelfDescribingMessage {
  /** Returns the full name of its type. */
  String typeName();

  /** Returns its Protobuf bytes, or throws an {@code EncodeException}. */
  byte[] toByteArray();
}
