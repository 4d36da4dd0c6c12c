package dev.tagwire.schema.internal.descriptor;

/** A message or an enum of a {@link LinkedSchema}. */
public sealed interface LinkedType permits LinkedMessage, LinkedEnum {
  Declaration declaration();

  String fullName();

  /** Returns the number of its fields or constants. */
  int size();
}
