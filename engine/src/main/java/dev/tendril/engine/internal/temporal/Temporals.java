package dev.tendril.engine.internal.temporal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Turns literals into temporal values and back, and compares and takes apart those. A value is a
 * {@link LocalDate}, {@link LocalTime}, {@link OffsetTime}, {@link LocalDateTime}, {@link
 * ZonedDateTime} or {@link Span}.
 */
public final class Temporals {
  private static final String TIME = Vocabulary.XSD + "time";
  private static final String DATE_TIME = Vocabulary.DATE_TIME;
  private static final String DURATION = Vocabulary.XSD + "duration";

  /** XML Schema has no named zones, and no duration whose parts have signs of their own. */
  private static final String ZONED = "urn:tendril:zonedDateTime";

  private static final String SIGNED_DURATION = "urn:tendril:duration";

  private static final List<Class<?>> ORDER =
      List.of(
          ZonedDateTime.class,
          LocalDateTime.class,
          LocalDate.class,
          OffsetTime.class,
          LocalTime.class,
          Span.class);

  private Temporals() {}

  /** Returns the temporal value that a literal spells, and null for anything else. */
  public static @Nullable Object of(@Nullable Object value) {
    if (!(value instanceof Literal literal)) {
      return null;
    }
    String text = literal.text().strip();
    try {
      return switch (literal.datatype()) {
        case Vocabulary.DATE ->
            TemporalText.date(
                text.length() == 10 ? text : text.replaceFirst("(Z|[+-]\\d\\d:\\d\\d)$", ""));
        case TIME -> TemporalText.time(text);
        case DATE_TIME, DATE_TIME + "Stamp", ZONED -> TemporalText.dateTime(text);
        case DURATION,
            SIGNED_DURATION,
            Vocabulary.XSD + "dayTimeDuration",
            Vocabulary.XSD + "yearMonthDuration" ->
            Span.parse(text);
        default -> null;
      };
    } catch (DateTimeException | ArithmeticException malformed) {
      return null;
    }
  }

  /**
   * Returns the literal for one of the values, or for another of {@code java.time}'s that means
   * one; else null.
   */
  public static @Nullable Literal literal(Object value) {
    if (value instanceof Span span) {
      String text = span.toString();
      return Literal.typed(text, text.contains("-") ? SIGNED_DURATION : DURATION);
    } else if (value instanceof LocalDate date) {
      return Literal.typed(unsigned(date.toString()), Vocabulary.DATE);
    } else if (value instanceof LocalTime time) {
      return Literal.typed(DateTimeFormatter.ISO_LOCAL_TIME.format(time), TIME);
    } else if (value instanceof OffsetTime time) {
      return Literal.typed(DateTimeFormatter.ISO_OFFSET_TIME.format(time), TIME);
    } else if (value instanceof LocalDateTime moment) {
      return Literal.typed(
          unsigned(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment)), DATE_TIME);
    } else if (value instanceof ZonedDateTime moment) {
      return Literal.typed(
          unsigned(DateTimeFormatter.ISO_ZONED_DATE_TIME.format(moment)),
          moment.getZone() instanceof ZoneOffset ? DATE_TIME : ZONED);
    } else if (value instanceof OffsetDateTime moment) {
      return literal(moment.toZonedDateTime());
    } else if (value instanceof Instant instant) {
      return Literal.of(instant);
    } else if (value instanceof Period period) {
      return literal(new Span(period.toTotalMonths(), period.get(ChronoUnit.DAYS), 0, 0));
    }
    return value instanceof java.time.Duration time
        ? literal(new Span(0, 0, time.toSeconds(), time.toNanosPart()))
        : null;
  }

  private static String unsigned(String date) {
    return date.startsWith("+") ? date.substring(1) : date;
  }

  static boolean hasDate(Temporal value) {
    return value.isSupported(ChronoField.EPOCH_DAY);
  }

  static boolean hasTime(Temporal value) {
    return value.isSupported(ChronoField.NANO_OF_DAY);
  }

  static LocalTime timeOf(Temporal value) {
    return hasTime(value) ? LocalTime.from(value) : LocalTime.MIDNIGHT;
  }

  static boolean hasZone(Temporal value) {
    return value.isSupported(ChronoField.OFFSET_SECONDS);
  }

  static ZoneId zoneOf(Temporal value, ZoneId otherwise) {
    return hasZone(value) ? ZoneId.from(value) : otherwise;
  }

  /** Orders all values: by their type, and within it by time. */
  @SuppressWarnings("unchecked") // Each type is comparable with itself.
  public static int compare(Object a, Object b) {
    return Integer.signum(
        a.getClass() == b.getClass()
            ? ((Comparable<Object>) a).compareTo(b)
            : ORDER.indexOf(a.getClass()) - ORDER.indexOf(b.getClass()));
  }

  /** Returns a component, such as the year, by its name in any letter case. */
  public static Object component(Object value, String written) {
    String name = written.toLowerCase(Locale.ROOT);
    if (value instanceof Span span) {
      return span.component(name);
    }
    Temporal moment = (Temporal) value;
    TemporalField field =
        switch (name) {
          case "year" -> ChronoField.YEAR;
          case "quarter" -> IsoFields.QUARTER_OF_YEAR;
          case "month" -> ChronoField.MONTH_OF_YEAR;
          case "week" -> IsoFields.WEEK_OF_WEEK_BASED_YEAR;
          case "weekyear" -> IsoFields.WEEK_BASED_YEAR;
          case "day" -> ChronoField.DAY_OF_MONTH;
          case "ordinalday" -> ChronoField.DAY_OF_YEAR;
          case "weekday", "dayofweek" -> ChronoField.DAY_OF_WEEK;
          case "dayofquarter", "quarterday" -> IsoFields.DAY_OF_QUARTER;
          case "hour" -> ChronoField.HOUR_OF_DAY;
          case "minute" -> ChronoField.MINUTE_OF_HOUR;
          case "second" -> ChronoField.SECOND_OF_MINUTE;
          case "millisecond" -> ChronoField.MILLI_OF_SECOND;
          case "microsecond" -> ChronoField.MICRO_OF_SECOND;
          case "nanosecond" -> ChronoField.NANO_OF_SECOND;
          case "timezone", "offset", "offsetminutes", "offsetseconds" -> ChronoField.OFFSET_SECONDS;
          case "epochseconds", "epochmillis" -> ChronoField.INSTANT_SECONDS;
          default -> null;
        };
    if (field == null || !moment.isSupported(field)) {
      throw new DateTimeException(moment + " has no component '" + written + "'");
    }
    return switch (name) {
      case "timezone" -> ZoneId.from(moment).getId();
      case "offset" -> ZoneOffset.from(moment).getId();
      case "offsetminutes" -> moment.getLong(field) / 60;
      case "epochmillis" -> Instant.from(moment).toEpochMilli();
      default -> moment.getLong(field);
    };
  }
}
