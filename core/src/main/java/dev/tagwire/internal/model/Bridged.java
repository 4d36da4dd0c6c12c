package dev.tagwire.internal.model;

import java.util.concurrent.atomic.AtomicReference;

/** What the {@link Bridge} sees of a codec. */
public interface Bridged {
  Settings settings();

  /** A place for the codec's schema, which then lives just as long. */
  AtomicReference<Object> attachment();
}
