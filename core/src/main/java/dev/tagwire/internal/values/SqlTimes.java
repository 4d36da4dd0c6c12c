package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;

/**
 * Does for {@code java.sql.Timestamp} what {@link Times} does, and converts that package's dates
 * and times to text. It is separate because the {@code java.sql} module may be absent.
 */
@SuppressWarnings("JavaUtilDate") // Users have such fields.
public final class SqlTimes {
  private SqlTimes() {}

  public static long timestampSeconds(Timestamp timestamp) {
    return Times.dateSeconds(timestamp);
  }

  public static int timestampNanos(Timestamp timestamp) {
    return timestamp.getNanos();
  }

  public static Timestamp timestamp(long seconds, int nanos) {
    Timestamp timestamp = new Timestamp(Times.timestampSeconds(seconds) * 1000);
    timestamp.setNanos(Times.timestampNanos(nanos));
    return timestamp;
  }

  static Adapter<Date, String> dateAdapter() {
    return new TextAdapter<>(Date.class, SqlTimes::printDate, SqlTimes::parseDate, "2024-02-29");
  }

  static Adapter<Time, String> timeAdapter() {
    return new TextAdapter<>(Time.class, SqlTimes::printTime, SqlTimes::parseTime, "09:30:00");
  }

  private static String printDate(Date date) {
    String text = date.toString();
    if (!text.matches("\\d{4}-\\d\\d-\\d\\d") || !Date.valueOf(text).equals(date)) {
      throw Failure.value(
          "the java.sql.Date is not the start of a day from the year 1 to 9999, in the JVM's time zone",
          "create it with Date.valueOf, or use a Timestamp");
    }
    return text;
  }

  // Date.valueOf would take the 30th of February for a day in March.
  private static Date parseDate(String text) {
    Date date = Date.valueOf(text);
    if (!date.toString().equals(text)) {
      throw new IllegalArgumentException("no such day");
    }
    return date;
  }

  private static String printTime(Time time) {
    long millis = Math.floorMod(time.getTime(), 1000L);
    String text =
        DateTimeFormatter.ISO_LOCAL_TIME.format(
            LocalTime.parse(time.toString()).plusNanos(millis * 1_000_000));
    if (!parseTime(text).equals(time)) {
      throw Failure.value(
          "the java.sql.Time has a date other than 1970-01-01, in the JVM's time zone",
          "create it with Time.valueOf, or use a Timestamp");
    }
    return text;
  }

  @SuppressWarnings("JavaLocalTimeGetNano") // The seconds go through the text.
  private static Time parseTime(String text) {
    LocalTime time = LocalTime.parse(text);
    if (time.getNano() % 1_000_000 != 0) {
      throw new IllegalArgumentException("more precise than a millisecond");
    }
    Time seconds = Time.valueOf(DateTimeFormatter.ISO_LOCAL_TIME.format(time.withNano(0)));
    return new Time(seconds.getTime() + time.getNano() / 1_000_000);
  }
}
