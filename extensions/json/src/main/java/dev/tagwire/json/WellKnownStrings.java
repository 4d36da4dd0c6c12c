package dev.tagwire.json;

import dev.tagwire.internal.values.Times;
import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.MessageValues;
import dev.tagwire.schema.internal.dynamic.WireDraft;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints and parses the well-known types that are strings in JSON. */
final class WellKnownStrings {

  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d{1,9}))?(?:Z|([-+])([01]\\d|2[0-3]):([0-5]\\d))");
  private static final Pattern DURATION = Pattern.compile("(-?)(\\d{1,18})(?:\\.(\\d{1,9}))?s");

  private WellKnownStrings() {}

  static String print(MessageValues tree) {
    FieldLayout[] slots = tree.layout.slots;
    if (tree.layout.special == MessageLayout.Special.FIELD_MASK) {
      return ((List<?>) tree.orZero(slots[0]))
          .stream().map(path -> camelCase((String) path)).collect(Collectors.joining(","));
    }
    long seconds = (long) tree.orZero(slots[0]);
    int nanos = (int) tree.orZero(slots[1]);
    if (tree.layout.special == MessageLayout.Special.TIMESTAMP) {
      checkTimestamp(seconds, nanos);
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
              LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC))
          + fraction(nanos)
          + "Z";
    }
    checkDuration(seconds, nanos);
    return (seconds < 0 || nanos < 0 ? "-" : "")
        + Math.abs(seconds)
        + fraction(Math.abs(nanos))
        + "s";
  }

  static void parse(String text, MessageLayout layout, WireDraft out) {
    switch (layout.special) {
      case TIMESTAMP -> timestamp(text, layout, out);
      case DURATION -> duration(text, layout, out);
      default -> fieldMask(text, layout, out);
    }
  }

  private static void checkTimestamp(long seconds, int nanos) {
    if (!Times.isTimestamp(seconds, nanos)) {
      throw Failures.value(
          "the time is out of range (%s s, %s ns)".formatted(seconds, nanos),
          "use the years 1 to 9999, and 0 to 999999999 ns");
    }
  }

  private static void checkDuration(long seconds, int nanos) {

    if (!Times.isDuration(seconds, nanos)) {
      throw Failures.value(
          "the duration is out of range (%s s, %s ns)".formatted(seconds, nanos),
          "use at most 10,000 years, with nanos that are less than a second and have the same sign as the seconds");
    }
  }

  /** Returns the fraction of a second with three, six or nine digits, or nothing for zero. */
  private static String fraction(int nanos) {
    int digits = nanos % 1_000_000 == 0 ? 3 : nanos % 1000 == 0 ? 6 : 9;
    return nanos == 0 ? "" : "." + Integer.toString(1_000_000_000 + nanos).substring(1, 1 + digits);
  }

  private static int nanos(@Nullable String fraction) {
    return fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
  }

  private static RuntimeException isNot(String text, String what, String advice) {
    return Failures.value("'" + SafeText.shorten(text) + "' is not " + what, advice);
  }

  private static void timestamp(String text, MessageLayout layout, WireDraft out) {
    String advice = "write it like 2024-02-29T09:30:00.5Z, or with an offset such as +01:00";
    Matcher parts = TIMESTAMP.matcher(text);
    if (!parts.matches()) {
      throw isNot(text, "a time", advice);
    }
    IntUnaryOperator part = group -> Integer.parseInt(parts.group(group));
    long seconds;
    try {
      seconds =
          LocalDateTime.of(
                  part.applyAsInt(1),
                  part.applyAsInt(2),
                  part.applyAsInt(3),
                  part.applyAsInt(4),
                  part.applyAsInt(5),
                  part.applyAsInt(6))
              .toEpochSecond(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw isNot(text, "a time", advice);
    }
    if (parts.group(8) != null) {
      seconds -=
          (parts.group(8).equals("-") ? -60L : 60L)
              * (60 * part.applyAsInt(9) + part.applyAsInt(10));
    }
    checkTimestamp(seconds, 0);
    set(layout, out, seconds, nanos(parts.group(7)));
  }

  private static void duration(String text, MessageLayout layout, WireDraft out) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      throw isNot(text, "a duration", "write it in seconds, like 90s or -0.5s");
    }
    int sign = parts.group(1).isEmpty() ? 1 : -1;
    long seconds = sign * Long.parseLong(parts.group(2));
    checkDuration(seconds, 0);
    set(layout, out, seconds, sign * nanos(parts.group(3)));
  }

  private static void set(MessageLayout layout, WireDraft out, long seconds, int nanos) {
    out.number(layout.slots[0], seconds);
    out.number(layout.slots[1], nanos);
  }

  private static void fieldMask(String text, MessageLayout layout, WireDraft out) {
    if (text.contains("_")) {
      throw isNot(text, "a field mask", "write its paths in camelCase, like address.postCode,name");
    }
    for (String path : text.split(",", -1)) {
      if (!path.isEmpty()) {
        out.string(layout.slots[0], snakeCase(path));
      }
    }
  }

  private static String snakeCase(String path) {
    StringBuilder snake = new StringBuilder();
    path.chars()
        .forEach(c -> snake.append(c >= 'A' && c <= 'Z' ? "_" + (char) (c - 'A' + 'a') : (char) c));
    return snake.toString();
  }

  private static String camelCase(String path) {
    StringBuilder camel = new StringBuilder();
    for (int i = 0; i < path.length(); i++) {
      boolean raised = path.charAt(i) == '_' && i + 1 < path.length();
      camel.append(raised ? Character.toUpperCase(path.charAt(++i)) : path.charAt(i));
    }
    if (!snakeCase(camel.toString()).equals(path)
        || camel.indexOf("_") >= 0
        || path.contains(",")
        || path.isEmpty()) {
      throw isNot(
          path,
          "a path that JSON can hold",
          "JSON needs a small letter after each underscore, and no capital or comma, as in address.post_code");
    }
    return camel.toString();
  }
}
