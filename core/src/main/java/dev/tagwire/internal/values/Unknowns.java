package dev.tagwire.internal.values;

import dev.tagwire.UnknownFields;
import dev.tagwire.internal.wire.Kept;
import org.jspecify.annotations.Nullable;

/** Converts between {@link UnknownFields} and the bytes that generated code reads and writes. */
public final class Unknowns {
  private Unknowns() {}

  public static UnknownFields of(@Nullable Kept kept) {
    return kept == null
        ? UnknownFields.EMPTY
        : ((KeptBytes) UnknownFields.EMPTY).wrap(kept.toByteArray());
  }

  /** Returns null where there is nothing to write. */
  public static byte @Nullable [] bytes(@Nullable UnknownFields unknown) {
    return unknown == null || unknown.isEmpty() ? null : ((KeptBytes) unknown).sharedBytes();
  }
}
