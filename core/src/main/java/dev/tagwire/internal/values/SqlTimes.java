package dev.tagwire.internal.values;

import java.sql.Timestamp;

/**
 * Does for {@code java.sql.Timestamp} what {@link Times} does. It is separate because the {@code
 * java.sql} module may be absent.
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
}
