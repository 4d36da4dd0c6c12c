package dev.tagwire.internal.values;

import dev.tagwire.Problem.Kind;
import dev.tagwire.internal.wire.Failure;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Adds up what one call has spent against its {@link CostLimits}. A limit for each container alone
 * would not do, because a sender could repeat a container that is just below it.
 *
 * <p>A decoder has no state, and most calls spend nothing. So a budget is opened by the first
 * charge, is found through the thread, and is closed by the entry point. A call that an adapter
 * makes shares the budget of the call around it.
 */
public final class DecodeBudget {
  private static final int MIB = 1 << 20;
  private static final int HARMLESS_BYTES = 256;

  private static final ThreadLocal<@Nullable DecodeBudget> CURRENT = new ThreadLocal<>();

  /** The open budgets of all threads. While there are none, no call looks into its thread. */
  private static final AtomicInteger OPEN = new AtomicInteger();

  private long comparisons;
  private long keys;
  private long objectBytes;
  private long adaptedBytes;

  // The part of the input that the charges have come from.
  private int start = Integer.MAX_VALUE;
  private int end;

  /**
   * In a budget that {@link #resume} has opened, the budget of the call that read the {@code Lazy}.
   */
  private @Nullable DecodeBudget origin;

  /** What {@link #origin} had spent at that time. */
  private @Nullable DecodeBudget atStart;

  private DecodeBudget() {}

  public static boolean isOpen() {
    return OPEN.get() > 0 && CURRENT.get() != null;
  }

  public static void close() {
    if (isOpen()) {
      CURRENT.remove();
      OPEN.decrementAndGet();
    }
  }

  static DecodeBudget current() {
    DecodeBudget budget = CURRENT.get();
    if (budget == null) {
      budget = new DecodeBudget();
      OPEN.incrementAndGet();
      CURRENT.set(budget);
    }
    return budget;
  }

  /** Returns the budget that a {@code Lazy} in a range of the input is to be decoded with. */
  static DecodeBudget forLater(int from, int to) {
    DecodeBudget budget = current();
    budget.cover(from, to);
    return budget.origin != null ? budget.origin : budget;
  }

  /**
   * Goes on with the budget of an earlier call, so that all its {@code Lazy} values together cost
   * no more than plain fields. The thread works on a copy, because others may do the same.
   *
   * @return what to pass to {@link #suspend}
   */
  static @Nullable DecodeBudget resume(DecodeBudget origin) {
    DecodeBudget copy = new DecodeBudget();
    copy.origin = origin;
    copy.atStart = new DecodeBudget();
    synchronized (origin) {
      copy.atStart.add(origin, 1);
      copy.adaptedBytes = origin.inputBytes();
    }
    copy.add(copy.atStart, 1);
    DecodeBudget outer = CURRENT.get();
    OPEN.incrementAndGet();
    CURRENT.set(copy);
    return outer;
  }

  /** Ends what {@link #resume} began, and adds its spending to the earlier call's if it counts. */
  static void suspend(@Nullable DecodeBudget outer, boolean counts) {
    DecodeBudget copy = Objects.requireNonNull(CURRENT.get());
    CURRENT.set(outer);
    OPEN.decrementAndGet();
    copy.add(Objects.requireNonNull(copy.atStart), -1);
    DecodeBudget origin = Objects.requireNonNull(copy.origin);
    synchronized (origin) {
      origin.add(copy, counts ? 1 : 0);
    }
  }

  private void add(DecodeBudget spent, int sign) {
    comparisons += sign * spent.comparisons;
    keys += sign * spent.keys;
    objectBytes += sign * spent.objectBytes;
  }

  /** Opens the budget before an adapter gets a value that it may decode with a call of its own. */
  static void beforeAdapting(@Nullable Object wire) {
    int size =
        wire instanceof byte[] bytes
            ? bytes.length
            : wire instanceof ByteBuffer buffer
                ? buffer.remaining()
                : wire instanceof String text ? text.length() : 0;
    if (size > HARMLESS_BYTES) {
      current().adaptedBytes += size;
    }
  }

  /** Notes a part of the input, which raises the limits if it is large. */
  void cover(int from, int to) {
    start = Math.min(start, from);
    end = Math.max(end, to);
  }

  /** Charges for one key. A new key stands for two bytes of input, even if its place is unknown. */
  void chargeComparisons(long count, boolean isNewKey, CostLimits limits) {
    comparisons += count;
    keys += isNewKey ? 1 : 0;
    double mebibytes = (double) Math.max(inputBytes(), 2 * keys) / MIB;
    if (comparisons > limits.maxKeyComparisons() * mebibytes) {
      throw Failure.of(
          Kind.TOO_LARGE,
          "the keys or elements have too many equal hash codes, or are too slow to compare, for the limit of "
              + limits.maxKeyComparisons()
              + " comparisons for each MiB",
          "declare the field as a List, give keys with equal hash codes a better hashCode or make them Comparable, or raise the limit with Codecs.builder().maxKeyComparisons(...)");
    }
  }

  /** Charges for an object of {@code size} bytes that is about to be read from a range. */
  public static void chargeObject(byte[] buf, int pos, int limit, int size, CostLimits limits) {
    // A message takes two bytes or more, so a short input cannot exceed the limit by itself.
    if ((long) (buf.length / 2) * size > (long) limits.maxExpansion() * MIB || isOpen()) {
      current().addObject(pos, limit, size, limits.maxExpansion());
    }
  }

  private void addObject(int pos, int limit, int size, int maxExpansion) {
    cover(pos, limit);
    objectBytes += size;
    if (objectBytes > maxExpansion * inputBytes()) {
      throw Failure.of(
              Kind.TOO_LARGE,
              "the decoded objects would take more than "
                  + maxExpansion
                  + " times the memory of their input",
              "raise the limit with Codecs.builder().maxExpansion(...)")
          .at(pos);
    }
  }

  /** A smaller input may cost as much as one of a mebibyte. */
  private long inputBytes() {
    return Math.max(MIB, Math.max(adaptedBytes, (long) end - start));
  }
}
