package dev.tagwire.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * A few writers that all threads share. A thread-local one would cost each virtual thread a buffer,
 * and would pin this library's class loader.
 *
 * <p>A writer becomes free only after it has been cleared. If an {@link Error} interrupts that, the
 * writer stays taken for good, and a later call that finds no free writer replaces it.
 */
public final class WriterPool {
  private static final int SLOTS =
      Integer.highestOneBit(Math.min(16, Runtime.getRuntime().availableProcessors())) * 4;

  private static final int PROBES = 4;

  /**
   * The largest buffer that outlives a call. With its header it fits one of G1's regions, and all
   * of them together take at most a 32nd of the heap.
   */
  static final int MAX_KEPT =
      (int) Math.min((1 << 20) - 64, Runtime.getRuntime().maxMemory() / 32 / SLOTS);

  /** Threads read it without a lock. That is safe, since a new writer starts as taken. */
  private static final @Nullable WireWriter[] WRITERS = new WireWriter[SLOTS];

  private WriterPool() {}

  public static WireWriter acquire() {
    int slot = (int) Thread.currentThread().getId() & (SLOTS - 1);
    WireWriter writer = WRITERS[slot];
    return writer != null && writer.tryTake() ? writer : acquireNear(slot);
  }

  private static WireWriter acquireNear(int first) {
    for (int i = 0; i < PROBES; i++) {
      int slot = (first + i) & (SLOTS - 1);
      WireWriter writer = WRITERS[slot];
      if (writer == null) {
        return install(slot);
      }
      if (writer.tryTake()) {
        return writer;
      }
    }
    return install(first);
  }

  private static WireWriter install(int slot) {
    WireWriter writer = new WireWriter(slot);
    WRITERS[slot] = writer;
    return writer;
  }

  public static void release(WireWriter writer) {
    if (WRITERS[writer.slot] == writer) {
      writer.clear();
      writer.setFree();
    }
  }
}
