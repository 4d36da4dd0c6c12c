package dev.tagwire.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * Keeps an {@link Error} out of static initializers. The JVM never tries a failed initializer
 * again, so one stack overflow inside it would make its class unusable until the program ends.
 *
 * <p>Work that happens once, such as building a codec, therefore starts with {@link #require}, and
 * also initializes the classes that later calls need. Those calls then run no initializer.
 */
public final class Headroom {
  /** This many stack frames take 48 KB when compiled, and about twice that when interpreted. */
  private static final int FRAMES = 384;

  private static final int HEAP_BYTES = 1 << 18;

  @SuppressWarnings("UnusedVariable") // Storing the array is its only use.
  private static volatile byte @Nullable [] lastProbe;

  private Headroom() {}

  /**
   * Probes the stack and the heap, so that a lack of either throws here and not inside an
   * initializer.
   */
  public static void require() {
    // Using both results keeps the JIT from dropping the work.
    lastProbe = new byte[HEAP_BYTES + (int) descend(FRAMES, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)];
    lastProbe = null;
  }

  /** The values are needed after the call, so that a compiled frame must hold them too. */
  private static long descend(
      int frames,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l) {
    return frames == 0
        ? 0
        : descend(frames - 1, b, c, d, e, f, g, h, i, j, k, l, a)
            ^ a
            ^ b
            ^ c
            ^ d
            ^ e
            ^ f
            ^ g
            ^ h
            ^ i
            ^ j
            ^ k
            ^ l;
  }

  /**
   * Initializes classes, and those nested in them, such as the tables behind a switch. It needs a
   * JVM.
   */
  public static void initializeNests(Class<?>... hosts) {
    for (Class<?> host : hosts) {
      initialize(Java17.nestMembers(host));
    }
  }

  /** Initializes classes. A native image needs each of them in its reflection metadata. */
  public static void initialize(Class<?>... types) {
    for (Class<?> type : types) {
      try {
        Class.forName(type.getName(), true, type.getClassLoader());
      } catch (ClassNotFoundException e) {
        throw new LinkageError(type + " is not in its own class loader", e);
      }
    }
  }
}
