package dev.tagwire.internal.runtime;

import java.io.IOException;

/** A generated class that tells a {@link Freshness} what some prebuilt codecs were made from. */
public interface Checks {
  void check(int index, Freshness freshness) throws IOException, ClassNotFoundException;
}
