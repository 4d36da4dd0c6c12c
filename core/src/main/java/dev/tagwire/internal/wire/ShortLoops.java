package dev.tagwire.internal.wire;

/**
 * Steps for loops that mostly run a few times. The JIT splits a plain counted loop into three, so
 * that it can unroll the middle one, and each of the three ends with a branch that is hard to
 * predict. It leaves a loop with one of these steps in one piece.
 */
final class ShortLoops {
  private ShortLoops() {}

  /** Returns {@code index - step}, which must not be negative. */
  static int down(int index, int step) {
    return (index - step) & Integer.MAX_VALUE;
  }

  /** Returns {@code index + step}, which must not be negative. */
  static int up(int index, int step) {
    return (index + step) & Integer.MAX_VALUE;
  }
}
