package dev.tagwire.internal.values;

import org.jspecify.annotations.Nullable;

/** The limits on what decoding may cost, in proportion to the size of its input. */
public record CostLimits(long maxKeyComparisons, int maxExpansion) {
  // This is written by hand, because linking a record's generated methods would add 20 ms to a
  // codec's first use.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CostLimits limits
        && maxKeyComparisons == limits.maxKeyComparisons
        && maxExpansion == limits.maxExpansion;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(maxKeyComparisons) + maxExpansion;
  }
}
