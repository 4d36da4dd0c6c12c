package dev.tagwire.test.mapping;

import static dev.tagwire.test.support.Bytes.nested;
import static dev.tagwire.test.support.Check.bothWays;
import static dev.tagwire.test.support.Check.decodeError;
import static dev.tagwire.test.support.Check.encodeError;
import static dev.tagwire.test.support.Check.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.annotations.Field;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("JavaUtilDate") // Users have such fields.
class TimesTest {
  record Times(
      @Field(1) Instant instant,
      @Field(2) Duration duration,
      @Field(3) Date date,
      @Field(4) java.sql.Timestamp sql) {}

  private static byte[] time(long seconds, int nanos) {
    return com.google.protobuf.Duration.newBuilder()
        .setSeconds(seconds)
        .setNanos(nanos)
        .build()
        .toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "1970-01-01T00:00:00Z, 0, 0",
    "1969-12-31T23:59:59.25Z, -1, 250000000",
    "0001-01-01T00:00:00Z, -62135596800, 0",
    "9999-12-31T23:59:59.999Z, 253402300799, 999000000"
  })
  void aTimestampCountsItsNanosForwards(Instant instant, long seconds, int nanos) {
    byte[] time = time(seconds, nanos);
    bothWays(
        new Times(instant, null, Date.from(instant), java.sql.Timestamp.from(instant)),
        nested(1, time),
        nested(3, time),
        nested(4, time));
  }

  @ParameterizedTest
  @CsvSource({
    "PT0S, 0, 0",
    "PT-0.25S, 0, -250000000",
    "PT-1.000000001S, -1, -1",
    "PT-2S, -2, 0",
    "PT315576000000S, 315576000000, 0"
  })
  void aDurationsPartsHaveOneSign(Duration duration, long seconds, int nanos) {
    bothWays(new Times(null, duration, null, null), nested(2, time(seconds, nanos)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, -62135596801, 0, outside a Timestamp's range",
    "1, 253402300800, 0, outside a Timestamp's range",
    "1, 0, -1, has -1 nanos",
    "4, 0, 1000000000, has 1000000000 nanos",
    "3, 9223372036854775807, 0, outside a Timestamp's range",
    "3, 0, 1, more precise than a millisecond",
    "2, 315576000001, 0, outside a Duration's range",
    "2, -315576000001, 0, outside a Duration's range",
    "2, 1, -1, has the same sign as seconds",
    "2, -1, 1, has the same sign as seconds",
    "2, 0, -1000000000, nanos is less than a second"
  })
  void aTimeThatProtobufForbidsIsNotRead(int tag, long seconds, int nanos, String problem) {
    decodeError(Times.class, nested(tag, time(seconds, nanos))).hasMessageContaining(problem);
  }

  @Test
  void aTimeThatCouldNotBeReadIsNotWritten() {
    encodeError(new Times(Instant.MAX, null, null, null)).hasMessageStartingWith("Times.instant: ");
    encodeError(new Times(null, Duration.ofDays(-4_000_000), null, null))
        .hasMessageStartingWith("Times.duration: ");
    encodeError(new Times(null, null, new Date(Long.MIN_VALUE), null))
        .hasMessageStartingWith("Times.date: ");
    encodeError(new Times(null, null, java.sql.Timestamp.from(Instant.ofEpochSecond(0, 1)), null))
        .hasMessageContaining("more precise than a millisecond");
  }

  @Test
  void twoOccurrencesOfATimeMerge() {
    assertThat(read(Times.class, nested(1, time(5, 0)), nested(1, time(0, 6))).instant())
        .isEqualTo(Instant.ofEpochSecond(5, 6));
  }
}
