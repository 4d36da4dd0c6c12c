package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Failure;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;

/**
 * Converts between Java's time types and the fields of Google's {@code Timestamp} and {@code
 * Duration}. For each Java type, the model uses the methods {@code <type>Seconds} and {@code
 * <type>Nanos}, and the factory method {@code <type>}.
 */
// Users have Date fields, and seconds and nanos are separate fields on the wire.
@SuppressWarnings({"JavaUtilDate", "JavaInstantGetSecondsGetNano"})
public final class Times {
  private static final long FIRST_SECOND_OF_YEAR_1 = -62_135_596_800L;
  private static final long LAST_SECOND_OF_YEAR_9999 = 253_402_300_799L;
  private static final long SECONDS_IN_10_000_YEARS = 315_576_000_000L;
  private static final int NANOS_PER_SECOND = 1_000_000_000;
  private static final int NANOS_PER_MILLI = 1_000_000;

  private Times() {}

  /** Returns whether the two fields make a valid {@code Timestamp}. */
  public static boolean isTimestamp(long seconds, int nanos) {
    return seconds >= FIRST_SECOND_OF_YEAR_1
        && seconds <= LAST_SECOND_OF_YEAR_9999
        && nanos >= 0
        && nanos < NANOS_PER_SECOND;
  }

  /** Returns whether the two fields make a valid {@code Duration}. */
  public static boolean isDuration(long seconds, int nanos) {
    return seconds >= -SECONDS_IN_10_000_YEARS
        && seconds <= SECONDS_IN_10_000_YEARS
        && nanosFit(seconds, nanos);
  }

  private static boolean nanosFit(long seconds, int nanos) {
    return nanos > -NANOS_PER_SECOND
        && nanos < NANOS_PER_SECOND
        && Long.signum(seconds) * Integer.signum(nanos) >= 0;
  }

  public static long instantSeconds(Instant instant) {
    return timestampSeconds(instant.getEpochSecond());
  }

  public static int instantNanos(Instant instant) {
    return instant.getNano();
  }

  public static Instant instant(long seconds, int nanos) {
    return Instant.ofEpochSecond(timestampSeconds(seconds), timestampNanos(nanos));
  }

  public static long dateSeconds(Date date) {
    return timestampSeconds(Math.floorDiv(date.getTime(), 1000));
  }

  public static int dateNanos(Date date) {
    // A java.sql.Timestamp is a Date that may hold more than its milliseconds.
    if (date.getClass() != Date.class && date.getClass().getName().equals("java.sql.Timestamp")) {
      return wholeMillis(date.toInstant().getNano());
    }
    return (int) Math.floorMod(date.getTime(), 1000L) * NANOS_PER_MILLI;
  }

  public static Date date(long seconds, int nanos) {
    long millis = wholeMillis(timestampNanos(nanos)) / NANOS_PER_MILLI;
    return new Date(timestampSeconds(seconds) * 1000 + millis);
  }

  // In Java, a negative duration has positive nanos. In Protobuf, both parts have the same sign.
  public static long durationSeconds(Duration duration) {
    long seconds = duration.getSeconds();
    return spanSeconds(seconds < 0 && duration.getNano() > 0 ? seconds + 1 : seconds);
  }

  @SuppressWarnings("JavaDurationGetSecondsGetNano") // Android 8 has no toNanosPart.
  public static int durationNanos(Duration duration) {
    int nanos = duration.getNano();
    return duration.isNegative() && nanos > 0 ? nanos - NANOS_PER_SECOND : nanos;
  }

  public static Duration duration(long seconds, int nanos) {
    if (!nanosFit(seconds, nanos)) {
      throw Failure.value(
          "a Duration has " + seconds + " seconds and " + nanos + " nanos",
          "fix the program that writes it, so that nanos is less than a second and has the same sign as seconds");
    }
    return Duration.ofSeconds(spanSeconds(seconds), nanos);
  }

  static long timestampSeconds(long seconds) {
    if (!isTimestamp(seconds, 0)) {
      throw Failure.value(
          seconds + " seconds from 1970 is outside a Timestamp's range, the years 1 to 9999",
          "use an adapter to serialize such a time as another type");
    }
    return seconds;
  }

  static int timestampNanos(int nanos) {
    if (!isTimestamp(0, nanos)) {
      throw Failure.value(
          "a Timestamp has " + nanos + " nanos",
          "fix the program that writes it, so that nanos is from 0 to 999,999,999");
    }
    return nanos;
  }

  private static long spanSeconds(long seconds) {
    if (!isDuration(seconds, 0)) {
      throw Failure.value(
          seconds + " seconds is outside a Duration's range, plus or minus 10,000 years",
          "use an adapter to serialize such a duration as another type");
    }
    return seconds;
  }

  private static int wholeMillis(int nanos) {
    if (nanos % NANOS_PER_MILLI != 0) {
      throw Failure.value(
          "the time is more precise than a millisecond, which a Date cannot hold",
          "declare the field as an Instant");
    }
    return nanos;
  }
}
