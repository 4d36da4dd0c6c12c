package dev.tagwire.internal.values;

import dev.tagwire.Problem;
import dev.tagwire.UnknownFields;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.TextReferences;
import dev.tagwire.internal.wire.Utf8Writer;
import dev.tagwire.internal.wire.Words;
import dev.tagwire.internal.wire.WriterPool;

/** Runs the static initializers that encoding and decoding need. {@link Headroom} says why. */
public final class Preload {
  private static volatile boolean done;

  private Preload() {}

  /** Runs the initializers. Call it before a codec is built or loaded. */
  public static void beforeBuilding() {
    Headroom.require();
    if (!done) {
      Headroom.initialize(
          Containers.class,
          DecodeBudget.class,
          ObjectList.class,
          Problem.Kind.class,
          RemainingRanges.class,
          TextReferences.class,
          UnknownFields.class,
          Utf8Writer.class,
          WriterPool.class);
      Words.link();
      Utf8Writer.link();
      done = true;
    }
  }
}
