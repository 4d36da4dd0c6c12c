package dev.tagwire.internal.values;

import dev.tagwire.UnknownFields;
import dev.tagwire.internal.wire.UnknownFieldBuffer;
import org.jspecify.annotations.Nullable;

/** Converts between {@link UnknownFields} and the bytes that generated code reads and writes. */
public final class UnknownFieldAccess {
  private UnknownFieldAccess() {}

  public static UnknownFields of(@Nullable UnknownFieldBuffer kept) {
    return kept == null
        ? UnknownFields.EMPTY
        : ((UnknownFieldBytes) UnknownFields.EMPTY).wrap(kept.toByteArray());
  }

  /** Returns null where there is nothing to write. */
  public static byte @Nullable [] bytes(@Nullable UnknownFields unknown) {
    return unknown == null || unknown.isEmpty()
        ? null
        : ((UnknownFieldBytes) unknown).sharedBytes();
  }
}
