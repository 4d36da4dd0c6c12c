package dev.tagwire.internal.values;

import java.util.HashMap;
import java.util.HashSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Charges the {@link DecodeBudget} for filling one set, map or sorted queue.
 *
 * <p>Tagwire cannot count the work inside a container, or inside a class's {@code equals}. It can
 * only bound it: each earlier key that may collide is compared once, to the end. That bound is far
 * too high for an entity that compares only its id. So a key is charged the bound, or the time that
 * adding it took if that is less. The clock can therefore only let more input through.
 */
final class KeyMeter {
  /** One comparison of two small keys in a hash table takes about this long. */
  private static final int NANOS_FOR_A_COMPARISON = 20;

  /** A key with no higher bound is not charged, so ordinary data seldom reads the clock. */
  private static final int FREE_COMPARISONS = 128;

  /** Hashing a longer key may itself be slow, so that is not done without the clock. */
  private static final int SHORT_KEY_BYTES = 256;

  private static final int UNKNOWN_KEY_BYTES = 1 << 16;
  private static final int MAX_SLOTS = 1 << 24;

  /** No key is charged more than this part of the limit, so one pause of the JVM is harmless. */
  private static final int KEYS_TO_EXCEED_THE_LIMIT = 8;

  private final CostLimits limits;
  private final @Nullable KeySizes sizes;
  private final boolean sorted;

  /** The most that one comparison may cost, as a number of comparisons of small keys. */
  private final long weight;

  /** Counts keys by their hash codes. It is null if any earlier key may be in the way. */
  private final int @Nullable [] keysBySlot;

  private @Nullable DecodeBudget budget;
  private int keys;
  private int slot;
  private long bound;
  private long startNanos;

  /** {@code sizes} is null if the keys' places in the input are unknown. */
  KeyMeter(Object container, int count, @Nullable KeySizes sizes, CostLimits limits) {
    this.limits = limits;
    this.sizes = sizes;
    this.sorted = Containers.sorts(container.getClass());
    long bytes = sizes == null ? UNKNOWN_KEY_BYTES : Math.min(sizes.longest, UNKNOWN_KEY_BYTES);
    // The square is for keys that hold sets with collisions of their own.
    this.weight = 8 + bytes / 2 + bytes * bytes / 64;
    // In these, only equal hash codes cost much, because a crowded bucket becomes a tree.
    boolean hasTrees =
        container instanceof HashSet<?>
            || container instanceof HashMap<?, ?>
            || container instanceof ConcurrentHashMap<?, ?>;
    this.keysBySlot =
        hasTrees && bytes <= SHORT_KEY_BYTES
            ? new int[(int) Math.min(MAX_SLOTS, 4L * count + 1)]
            : null;
  }

  void beforeAdding(Object key) {
    int rivals;
    if (keysBySlot != null) {
      long spread = Integer.toUnsignedLong(key.hashCode() * 0x9e3779b9);
      slot = (int) ((spread * keysBySlot.length) >>> Integer.SIZE);
      rivals = keysBySlot[slot];
    } else {
      rivals = 1 + (sorted ? 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(keys)) : keys);
    }
    bound = rivals * weight;
    if (bound > FREE_COMPARISONS) {
      startNanos = System.nanoTime();
    }
  }

  /** Takes the container's new size, and throws if the limit has been exceeded. */
  void afterAdding(int size) {
    boolean isNew = size > keys;
    keys = size;
    if (isNew && keysBySlot != null) {
      keysBySlot[slot]++;
    }
    if (bound > FREE_COMPARISONS) {
      long timed = (System.nanoTime() - startNanos) / NANOS_FOR_A_COMPARISON;
      long most = Math.min(bound, 1 + limits.maxKeyComparisons() / KEYS_TO_EXCEED_THE_LIMIT);
      budget().chargeComparisons(Math.min(timed, most), isNew, limits);
    }
  }

  private DecodeBudget budget() {
    if (budget == null) {
      budget = DecodeBudget.current();
      if (sizes != null) {
        budget.cover(sizes.start, sizes.end);
      }
    }
    return budget;
  }
}
