package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedType;

/** Two messages or two enums, one from each version of a schema. */
record TypePair(LinkedType older, LinkedType newer) {
  /** Returns whether they hold a map's entries, and so are only a part of their field. */
  boolean isEntry() {
    return isEntry(older) || isEntry(newer);
  }

  static boolean isEntry(LinkedType type) {
    return type instanceof LinkedMessage message && message.mapEntry;
  }
}
