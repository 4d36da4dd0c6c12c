package dev.tagwire.internal.runtime;

import dev.tagwire.internal.wire.TextReferences;
import org.jspecify.annotations.Nullable;

/** What {@link CoreAccess} sees of a codec. */
public interface CodecInternals {
  Settings settings();

  /** Returns what other modules have derived from the codec, by the class of each value. */
  Attachments attachments();

  /** See {@link CoreAccess#encodeForPrinting}. */
  byte[] encodeForPrinting(Object message, @Nullable TextReferences texts);
}
