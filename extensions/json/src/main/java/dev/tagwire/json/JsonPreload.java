package dev.tagwire.json;

import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.WireDraft;

/** Runs the static initializers that later calls need. {@link Headroom} says why. */
final class JsonPreload {
  private static volatile boolean done;

  private JsonPreload() {}

  static void run() {
    if (!done) {
      Headroom.require();
      Headroom.initializeNests(
          Indentation.class,
          JsonOptions.class,
          JsonReader.class,
          JsonScalars.class,
          MessageLayout.class,
          ScalarPrinter.class,
          WellKnownStrings.class,
          WireDraft.class);
      Jackson.factory();
      done = true;
    }
  }
}
