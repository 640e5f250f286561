package dev.tendril.engine.internal.temporal;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.Map;

/** The five types of points in time, and how each is made. The default zone is UTC. */
public enum Moment {
  DATE(true, false, false),
  LOCALTIME(false, true, false),
  TIME(false, true, true),
  LOCALDATETIME(true, true, false),
  DATETIME(true, true, true);

  private final boolean dated;
  private final boolean timed;
  private final boolean zoned;

  Moment(boolean dated, boolean timed, boolean zoned) {
    this.dated = dated;
    this.timed = timed;
    this.zoned = zoned;
  }

  /** Returns the part of a whole value that this type has. */
  public Temporal of(ZonedDateTime whole) {
    return switch (this) {
      case DATE -> whole.toLocalDate();
      case LOCALTIME -> whole.toLocalTime();
      case TIME -> whole.toOffsetDateTime().toOffsetTime();
      case LOCALDATETIME -> whole.toLocalDateTime();
      case DATETIME -> whole;
    };
  }

  /**
   * Converts a value of any of the types. It must have a date if this type has, and otherwise a
   * time.
   */
  public Temporal convert(Temporal value) {
    return of(whole(require(value)));
  }

  private Temporal require(Temporal value) {
    if (dated ? !Temporals.hasDate(value) : !Temporals.hasTime(value)) {
      throw new DateTimeException(value + " has no " + (dated ? "date" : "time"));
    }
    return value;
  }

  private static ZonedDateTime whole(Temporal value) {
    return value instanceof ZonedDateTime whole
        ? whole
        : ZonedDateTime.of(
            Temporals.hasDate(value) ? LocalDate.from(value) : LocalDate.now(ZoneOffset.UTC),
            Temporals.timeOf(value),
            Temporals.zoneOf(value, ZoneOffset.UTC));
  }

  public Temporal parse(String text) {
    Temporal value =
        !timed
            ? TemporalText.date(text)
            : dated ? TemporalText.dateTime(text) : TemporalText.time(text);
    if (!zoned && Temporals.hasZone(value)) {
      throw new DateTimeException("\"" + text + "\" has a zone, and so is not local");
    }
    return convert(value);
  }

  /** Builds a value from components. A zone alone asks for the present there. */
  public Temporal build(Map<?, ?> map, Instant now) {
    TemporalParts given = new TemporalParts(map);
    ZoneId zone = given.zone();
    if (given.isEmpty() && zone != null) {
      return of(now.atZone(zone));
    }
    Temporal both =
        given.has("epochmillis")
            ? Instant.ofEpochMilli(given.number("epochmillis")).atZone(ZoneOffset.UTC)
            : given.has("epochseconds")
                ? Instant.ofEpochSecond(given.number("epochseconds")).atZone(ZoneOffset.UTC)
                : given.temporal("datetime");
    Temporal date = (both == null && dated) ? given.temporal("date") : both;
    Temporal time = (both == null && timed) ? given.temporal("time") : both;
    if (!dated && time == null && !given.has("hour")) {
      throw new DateTimeException("The hour must be given");
    }
    LocalDate day =
        dated
            ? given.date(date == null ? null : LocalDate.from(DATE.require(date)))
            : time == null ? LocalDate.ofInstant(now, ZoneOffset.UTC) : whole(time).toLocalDate();
    LocalTime clock =
        timed
            ? given.time(
                time == null ? LocalTime.MIDNIGHT : LocalTime.from(LOCALTIME.require(time)), false)
            : LocalTime.NOON;
    given.requireAllUsed();
    ZoneId wanted = zone == null ? ZoneOffset.UTC : zone;
    ZonedDateTime whole =
        ZonedDateTime.of(day, clock, time == null ? wanted : Temporals.zoneOf(time, wanted));
    return of(zone == null ? whole : whole.withZoneSameInstant(zone));
  }

  /** Cuts a value down to a unit, and then sets some components. */
  public Temporal truncate(String unit, Temporal value, Map<?, ?> map) {
    ZonedDateTime whole = whole(require(value));
    LocalDate date = whole.toLocalDate();
    String name = unit.toLowerCase(Locale.ROOT);
    ChronoUnit ofTime =
        switch (name) {
          case "hour" -> ChronoUnit.HOURS;
          case "minute" -> ChronoUnit.MINUTES;
          case "second" -> ChronoUnit.SECONDS;
          case "millisecond" -> ChronoUnit.MILLIS;
          case "microsecond" -> ChronoUnit.MICROS;
          default -> ChronoUnit.DAYS;
        };
    LocalDate day =
        ofTime != ChronoUnit.DAYS
            ? date
            : switch (name) {
              case "millennium" -> firstOfYears(date, 1000);
              case "century" -> firstOfYears(date, 100);
              case "decade" -> firstOfYears(date, 10);
              case "year" -> firstOfYears(date, 1);
              case "weekyear" ->
                  date.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1).with(DayOfWeek.MONDAY);
              case "quarter" -> date.with(IsoFields.DAY_OF_QUARTER, 1);
              case "month" -> date.withDayOfMonth(1);
              case "week" -> date.with(DayOfWeek.MONDAY);
              case "day" -> date;
              default -> throw new DateTimeException("There is no unit '" + unit + "'");
            };
    TemporalParts given = new TemporalParts(map);
    ZoneId zone = given.zone();
    LocalTime clock = whole.toLocalTime().truncatedTo(ofTime);
    LocalDateTime local =
        LocalDateTime.of(dated ? given.date(day) : day, timed ? given.time(clock, true) : clock);
    given.requireAllUsed();
    return of(
        ZonedDateTime.ofLocal(
            local,
            zone != null ? zone : dated ? whole.getZone() : whole.getOffset(),
            whole.getOffset()));
  }

  private static LocalDate firstOfYears(LocalDate date, int years) {
    return LocalDate.of(Math.floorDiv(date.getYear(), years) * years, 1, 1);
  }
}
