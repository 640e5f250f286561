package dev.tendril.engine.internal.temporal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the spellings of ISO 8601, with or without separators. */
final class TemporalText {
  private static final Pattern DATE =
      Pattern.compile(
          "(?<year>[+-]\\d{1,9}|\\d{5,9}(?=-\\d\\d-)|\\d{4})(?:-?(?<month>\\d\\d|(?<=-)\\d(?!\\d))(?:-?(?<day>\\d\\d|(?<=-)\\d))?"
              + "|-?W(?<week>\\d\\d)(?:-?(?<dayofweek>\\d))?|-?Q(?<quarter>\\d)(?:-?(?<dayofquarter>\\d\\d))?|-?(?<ordinalday>\\d{3}))?");
  private static final List<String> DATE_PARTS =
      List.of("year", "month", "day", "week", "dayofweek", "quarter", "dayofquarter", "ordinalday");
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d\\d|\\d(?=:))(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d{1,9})\\d*)?)?)?(Z|[+-]\\d\\d(?::?\\d\\d){0,2})?(?:\\[([^\\]]+)])?");

  private TemporalText() {}

  static LocalDate date(String text) {
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      throw new DateTimeException("\"" + text + "\" is no date. Write it as 2020-01-31");
    }
    if (parts.group("day") != null) {
      return LocalDate.of(
          Integer.parseInt(parts.group("year")),
          Integer.parseInt(parts.group("month")),
          Integer.parseInt(parts.group("day")));
    }
    Map<String, Object> given = new HashMap<>();
    DATE_PARTS.stream()
        .filter(name -> parts.group(name) != null)
        .forEach(name -> given.put(name, Long.valueOf(parts.group(name))));
    return new TemporalParts(given).date(null);
  }

  /** Returns a {@link LocalTime} or an {@link OffsetTime}. */
  static Temporal time(String text) {
    Temporal today = on(LocalDate.now(ZoneOffset.UTC), text);
    return today instanceof ZonedDateTime zoned
        ? zoned.toOffsetDateTime().toOffsetTime()
        : LocalTime.from(today);
  }

  /** Returns a {@link LocalDateTime} or a {@link ZonedDateTime}. */
  static Temporal dateTime(String text) {
    int cut = text.indexOf('T');
    return cut < 0
        ? date(text).atStartOfDay()
        : on(date(text.substring(0, cut)), text.substring(cut + 1));
  }

  private static Temporal on(LocalDate date, String text) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches()) {
      throw new DateTimeException("\"" + text + "\" is no time. Write it as 13:45:30");
    }
    int nanos =
        parts.group(4) == null
            ? 0
            : Integer.parseInt((parts.group(4) + "00000000").substring(0, 9));
    LocalDateTime local =
        date.atTime(number(parts.group(1)), number(parts.group(2)), number(parts.group(3)), nanos);
    if (parts.group(6) == null) {
      return parts.group(5) == null ? local : local.atZone(ZoneOffset.of(parts.group(5)));
    }
    ZoneId zone = ZoneId.of(parts.group(6));
    return parts.group(5) == null
        ? local.atZone(zone)
        : ZonedDateTime.ofInstant(local, ZoneOffset.of(parts.group(5)), zone);
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
