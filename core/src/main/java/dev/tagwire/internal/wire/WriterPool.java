package dev.tagwire.internal.wire;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of writers. A thread-local one would cost each virtual thread a buffer, and would
 * pin this library's class loader.
 *
 * <p>Half of the writers belong to the first threads that came for them, until those are collected.
 * They need no atomic instruction, which would take a sixth of the time for a small message. All
 * other threads share the other half.
 *
 * <p>A writer becomes free only after it has been cleared. If an {@link Error} interrupts that, the
 * writer leaves the pool, or at least stays taken for good.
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
      (int) Math.min((1 << 20) - 64, Runtime.getRuntime().maxMemory() / 32 / 2 / SLOTS);

  /** Threads read it without a lock. That is safe, since a new writer starts as taken. */
  private static final @Nullable WireWriter[] WRITERS = new WireWriter[2 * SLOTS];

  private WriterPool() {}

  public static WireWriter acquire() {
    Thread thread = Thread.currentThread();
    int slot = (int) thread.getId() & (SLOTS - 1);
    WireWriter own = WRITERS[SLOTS + slot];
    if (own != null && own.tryTakeAsOwner(thread)) {
      return own;
    }
    boolean vacant = own == null || Platform.refersTo(Objects.requireNonNull(own.owner), null);
    return vacant ? install(SLOTS + slot, thread) : acquireShared(slot);
  }

  private static WireWriter acquireShared(int first) {
    for (int i = 0; i < PROBES; i++) {
      int slot = (first + i) & (SLOTS - 1);
      WireWriter writer = WRITERS[slot];
      if (writer == null) {
        return install(slot, null);
      }
      if (writer.tryTake()) {
        return writer;
      }
    }
    return install(first, null);
  }

  private static WireWriter install(int slot, @Nullable Thread owner) {
    WireWriter writer = new WireWriter(slot, owner);
    WRITERS[slot] = writer;
    return writer;
  }

  public static void release(WireWriter writer) {
    if (WRITERS[writer.slot] == writer) {
      try {
        writer.clear();
        writer.setFree();
      } catch (Error e) {
        WRITERS[writer.slot] = null;
        throw e;
      }
    }
  }
}
