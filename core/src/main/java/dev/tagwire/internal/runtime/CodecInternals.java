package dev.tagwire.internal.runtime;

import dev.tagwire.internal.wire.TextReferences;

/** What {@link CoreAccess} sees of a codec. */
public interface CodecInternals {
  Settings settings();

  /** Returns what other modules have derived from the codec, by the class of each value. */
  Attachments attachments();

  /**
   * Encodes a value of the codec's type, and puts its non-ASCII strings into {@code texts} instead
   * of the bytes.
   */
  byte[] encodeWithReferences(Object message, TextReferences texts);
}
