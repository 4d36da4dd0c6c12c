package dev.tagwire.internal.model;

import dev.tagwire.internal.wire.TextReferences;
import java.util.concurrent.atomic.AtomicReference;

/** What the {@link Bridge} sees of a codec. */
public interface Bridged {
  Settings settings();

  /** A place for the codec's schema, which then lives just as long. */
  AtomicReference<Object> attachment();

  /** Encodes a value of the codec's type, and leaves the strings beyond ASCII in {@code texts}. */
  byte[] encodeWithReferences(Object message, TextReferences texts);
}
