package dev.tagwire.internal.values;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;
import static java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_OFFSET_TIME;
import static java.time.format.DateTimeFormatter.ISO_ZONED_DATE_TIME;

import dev.tagwire.Problem.Kind;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JDK types that are serialized as text. To add a type, add one row. */
public final class TextTypes {
  /** Far above any real tag. The JDK's parser is not linear in the number of subtags. */
  private static final int MAX_LANGUAGE_TAG_CHARS = 1000;

  private TextTypes() {}

  /**
   * Returns the adapter for {@code type}, or null. It uses a switch, so that only the types in use
   * are loaded.
   */
  public static @Nullable Adapter<?, String> adapter(Class<?> type, int maxNumberChars) {
    return switch (type.getName()) {
      case "java.time.LocalDate" ->
          row(LocalDate.class, ISO_LOCAL_DATE::format, LocalDate::parse, "2024-02-29");
      case "java.time.LocalTime" ->
          row(LocalTime.class, ISO_LOCAL_TIME::format, LocalTime::parse, "09:30:00");
      case "java.time.LocalDateTime" ->
          row(
              LocalDateTime.class,
              ISO_LOCAL_DATE_TIME::format,
              LocalDateTime::parse,
              "2024-02-29T09:30:00");
      case "java.time.OffsetTime" ->
          row(OffsetTime.class, ISO_OFFSET_TIME::format, OffsetTime::parse, "09:30:00+01:00");
      case "java.time.OffsetDateTime" ->
          row(
              OffsetDateTime.class,
              ISO_OFFSET_DATE_TIME::format,
              OffsetDateTime::parse,
              "2024-02-29T09:30:00+01:00");
      case "java.time.ZonedDateTime" ->
          row(
              ZonedDateTime.class,
              ISO_ZONED_DATE_TIME::format,
              ZonedDateTime::parse,
              "2024-02-29T09:30:00+01:00[Europe/Paris]");
      case "java.time.Year" -> row(Year.class, Year::toString, TextTypes::parseYear, "2024");
      case "java.time.YearMonth" ->
          row(YearMonth.class, TextTypes::printYearMonth, YearMonth::parse, "2024-02");
      case "java.time.MonthDay" ->
          row(MonthDay.class, MonthDay::toString, MonthDay::parse, "--02-29");
      case "java.time.Period" -> row(Period.class, Period::toString, Period::parse, "P1Y2M");
      case "java.time.ZoneId" -> row(ZoneId.class, ZoneId::getId, ZoneId::of, "Europe/Paris");
      case "java.time.ZoneOffset" ->
          row(ZoneOffset.class, ZoneOffset::getId, ZoneOffset::of, "+01:00");
      case "java.util.UUID" ->
          row(
              UUID.class,
              UUID::toString,
              TextTypes::parseUuid,
              "123e4567-e89b-12d3-a456-426614174000");
      case "java.net.URI" ->
          row(URI.class, URI::toString, URI::create, "https://example.com/a%20b");
      case "java.net.URL" ->
          row(URL.class, Addresses::printUrl, Addresses::parseUrl, "https://example.com/a");
      case "java.net.InetAddress" ->
          row(InetAddress.class, Addresses::print, Addresses::parse, "192.0.2.1 or 2001:db8::1");
      case "java.sql.Date" -> SqlTimes.dateAdapter();
      case "java.sql.Time" -> SqlTimes.timeAdapter();
      case "java.util.TimeZone" ->
          row(TimeZone.class, TextTypes::printZone, TextTypes::parseZone, "Europe/Paris");
      case "java.util.Currency" ->
          row(Currency.class, Currency::getCurrencyCode, Currency::getInstance, "EUR");
      case "java.util.Locale" ->
          row(Locale.class, TextTypes::printLocale, TextTypes::parseLocale, "pt-BR");
      case "java.math.BigInteger" ->
          row(
              BigInteger.class,
              value -> printNumber(value, value, maxNumberChars),
              text -> new BigInteger(number(text, maxNumberChars)),
              "-12345");
      case "java.math.BigDecimal" ->
          row(
              BigDecimal.class,
              value -> printDecimal(value, maxNumberChars),
              text -> new BigDecimal(number(text, maxNumberChars)),
              "-123.45");
      default -> null;
    };
  }

  private static <J> Adapter<J, String> row(
      Class<J> type, Function<J, String> print, Function<String, J> parse, String example) {
    return new TextAdapter<>(type, print, parse, example);
  }

  // Year.parse refuses some of what Year.toString prints, such as 987 on JDK 17.
  private static Year parseYear(String text) {
    return Year.of(Integer.parseInt(ascii(text)));
  }

  // ISO 8601, and YearMonth.parse, want a sign on a long year; toString leaves it out.
  private static String printYearMonth(YearMonth value) {
    String text = value.toString();
    return value.getYear() > 9999 && !text.startsWith("+") ? "+" + text : text;
  }

  // UUID.fromString also takes short groups, signs and other scripts' digits.
  private static UUID parseUuid(String text) {
    boolean valid = text.length() == 36;
    for (int i = 0; valid && i < 36; i++) {
      char c = text.charAt(i);
      valid =
          (i == 8 || i == 13 || i == 18 || i == 23)
              ? c == '-'
              : c < 0x80 && Character.digit(c, 16) >= 0;
    }
    if (!valid) {
      throw new IllegalArgumentException("not 32 hex digits in groups of 8-4-4-4-12");
    }
    return UUID.fromString(text);
  }

  private static String printZone(TimeZone zone) {
    TimeZone known = TimeZone.getTimeZone(zone.getID());
    if (!known.getID().equals(zone.getID()) || !known.hasSameRules(zone)) {
      throw Failure.value(
          "the TimeZone '"
              + SafeText.shorten(zone.getID())
              + "' has rules of its own, which its ID does not give",
          "create it with TimeZone.getTimeZone");
    }
    return zone.getID();
  }

  // For an ID that it does not know, getTimeZone returns GMT.
  private static TimeZone parseZone(String id) {
    TimeZone zone = TimeZone.getTimeZone(id);
    if (zone.getID().equals("GMT") && !id.equals("GMT")) {
      throw new IllegalArgumentException("no time zone has that ID");
    }
    return zone;
  }

  private static String printLocale(Locale value) {
    String tag = value.toLanguageTag();
    if (tag.length() > MAX_LANGUAGE_TAG_CHARS || !Locale.forLanguageTag(tag).equals(value)) {
      throw Failure.value(
          "the Locale '"
              + SafeText.shorten(value.toString())
              + "' has no language tag that decodes to an equal Locale",
          "create it with Locale.forLanguageTag");
    }
    return tag;
  }

  private static Locale parseLocale(String tag) {
    if (tag.length() > MAX_LANGUAGE_TAG_CHARS) {
      throw new IllegalArgumentException("longer than " + MAX_LANGUAGE_TAG_CHARS + " characters");
    }
    // Only the builder reports an ill-formed tag; forLanguageTag drops the bad part.
    new Locale.Builder().setLanguageTag(tag);
    return Locale.forLanguageTag(tag);
  }

  private static String printDecimal(BigDecimal value, int maxChars) {
    // JDK 17 cannot parse an exponent beyond an int.
    if (value.scale() < 0 && value.precision() - 1L - value.scale() > Integer.MAX_VALUE) {
      throw Failure.value("the BigDecimal's exponent does not fit an int", "use a smaller number");
    }
    return printNumber(value, value.unscaledValue(), maxChars);
  }

  private static String printNumber(Number value, BigInteger digits, int maxChars) {
    // A digit holds less than four bits. This check avoids printing a huge number only to reject
    // it.
    if (digits.bitLength() / 4 > maxChars) {
      throw tooLong(maxChars);
    }
    return number(value.toString(), maxChars);
  }

  private static String number(String text, int maxChars) {
    if (text.length() > maxChars) {
      throw tooLong(maxChars);
    }
    return ascii(text);
  }

  private static Failure tooLong(int maxChars) {
    return Failure.of(
        Kind.TOO_LARGE,
        "the number is longer than the limit of " + maxChars + " characters",
        "raise it with Codecs.builder().maxNumberChars(...)");
  }

  // The JDK's number parsers take the digits of every script, which no other language would.
  private static String ascii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        throw new NumberFormatException("a character at index " + i + " is not ASCII");
      }
    }
    return text;
  }
}
