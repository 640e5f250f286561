package dev.tendril.engine.internal.temporal;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The map from which a date or time is built. Each entry must be used, so that none is silently
 * ignored.
 */
final class TemporalParts {
  private final Map<String, @Nullable Object> left = new HashMap<>();

  TemporalParts(Map<?, ?> given) {
    given.forEach((name, value) -> left.put(String.valueOf(name).toLowerCase(Locale.ROOT), value));
  }

  boolean has(String name) {
    return left.containsKey(name);
  }

  boolean isEmpty() {
    return left.isEmpty();
  }

  int number(String name, int otherwise) {
    return has(name) ? Math.toIntExact(number(name)) : otherwise;
  }

  long number(String name) {
    if (!has(name)) {
      throw new DateTimeException("The " + name + " must be given");
    }
    if (left.remove(name) instanceof Long whole) {
      return whole;
    }
    throw new DateTimeException("The " + name + " must be a whole number");
  }

  @Nullable Temporal temporal(String name) {
    if (!has(name)) {
      return null;
    }
    if (Temporals.of(left.remove(name)) instanceof Temporal value) {
      return value;
    }
    throw new DateTimeException("The " + name + " must be a date or time");
  }

  @Nullable ZoneId zone() {
    return has("timezone") ? ZoneId.of(String.valueOf(left.remove("timezone"))) : null;
  }

  /** Takes the date that supplies what is not given, if there is one. */
  LocalDate date(@Nullable LocalDate base) {
    int year = (base == null || has("year")) ? Math.toIntExact(number("year")) : base.getYear();
    if (has("week") || has("dayofweek")) {
      LocalDate start =
          base == null
              ? LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY)
              : year == base.getYear() ? base : base.with(IsoFields.WEEK_BASED_YEAR, year);
      return with(
          with(start, "week", IsoFields.WEEK_OF_WEEK_BASED_YEAR),
          "dayofweek",
          ChronoField.DAY_OF_WEEK);
    }
    LocalDate start = base == null ? LocalDate.of(year, 1, 1) : base.withYear(year);
    if (has("quarter") || has("dayofquarter")) {
      return with(
          with(start, "quarter", IsoFields.QUARTER_OF_YEAR),
          "dayofquarter",
          IsoFields.DAY_OF_QUARTER);
    } else if (has("ordinalday")) {
      return with(start, "ordinalday", ChronoField.DAY_OF_YEAR);
    } else if (base == null && has("day") && !has("month")) {
      throw new DateTimeException("A day needs a month");
    }
    return with(with(start, "month", ChronoField.MONTH_OF_YEAR), "day", ChronoField.DAY_OF_MONTH);
  }

  private LocalDate with(LocalDate date, String name, TemporalField field) {
    return has(name)
        ? date.with(field, date.range(field).checkValidValue(number(name), field))
        : date;
  }

  /**
   * Takes whether the parts of a second that are given add to the base's, and do not replace them.
   */
  LocalTime time(LocalTime base, boolean adds) {
    boolean keeps = adds || !(has("millisecond") || has("microsecond") || has("nanosecond"));
    long nanos =
        (keeps ? base.getNano() : 0)
            + 1_000_000L * number("millisecond", 0)
            + 1000L * number("microsecond", 0)
            + number("nanosecond", 0);
    return LocalTime.of(
        number("hour", base.getHour()),
        number("minute", base.getMinute()),
        number("second", base.getSecond()),
        Math.toIntExact(nanos));
  }

  void requireAllUsed() {
    if (!left.isEmpty()) {
      throw new DateTimeException(
          "The component '" + Collections.min(left.keySet()) + "' does not fit here");
    }
  }
}
