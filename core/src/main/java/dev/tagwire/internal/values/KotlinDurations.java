package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import java.time.Duration;

/**
 * Converts the {@code long} inside a {@code kotlin.time.Duration}. Its lowest bit is 0 if the
 * others count nanoseconds, and 1 if they count milliseconds, as they do beyond about 146 years.
 */
public final class KotlinDurations implements Adapter<Long, Duration> {
  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final long INFINITE_MILLIS = Long.MAX_VALUE / 2;

  /** The shortest duration that is held in milliseconds. */
  private static final Duration COARSE = Duration.ofMillis(Long.MAX_VALUE / 2 / NANOS_PER_MILLI);

  public KotlinDurations() {}

  @Override
  public Duration toWire(Long bits) {
    long count = bits >> 1;
    if ((bits & 1) == 0) {
      return Duration.ofNanos(count);
    }
    if (count == INFINITE_MILLIS || count == -INFINITE_MILLIS) {
      throw Failure.value(
          "the Duration is infinite, which Protobuf's Duration cannot hold",
          "use a finite one, or add a nullable property in which null means no limit");
    }
    return Duration.ofMillis(count);
  }

  @Override
  public Long fromWire(Duration duration) {
    if (duration.abs().compareTo(COARSE) < 0) {
      return duration.toNanos() << 1;
    }
    if (!Duration.ofMillis(duration.toMillis()).equals(duration)) {
      throw Failure.value(
          "the duration is more precise than a millisecond, which Kotlin's Duration cannot hold beyond 146 years",
          "declare the property as a java.time.Duration");
    }
    return (duration.toMillis() << 1) | 1;
  }
}
