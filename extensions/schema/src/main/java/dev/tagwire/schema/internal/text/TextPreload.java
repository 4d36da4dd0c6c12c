package dev.tagwire.schema.internal.text;

import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.WireDraft;

/** Runs the static initializers that later calls need. {@link Headroom} says why. */
public final class TextPreload {
  private static volatile boolean done;

  private TextPreload() {}

  public static void run() {
    if (!done) {
      Headroom.require();
      Headroom.initializeNests(
          MessageLayout.class,
          TextParser.class,
          TextPrinter.class,
          TextScalars.class,
          WireDraft.class);
      done = true;
    }
  }
}
