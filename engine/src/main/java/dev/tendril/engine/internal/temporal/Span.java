package dev.tendril.engine.internal.temporal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A duration. Months, days and seconds stay apart, since none is a fixed number of the next.
 *
 * @param nanos from 0 to below a second, also when the seconds are negative
 */
public record Span(long months, long days, long seconds, int nanos) implements Comparable<Span> {
  private static final int DAY = 86_400;
  private static final BigDecimal SECONDS_IN_DAY = BigDecimal.valueOf(DAY);
  private static final BigDecimal DAYS_IN_MEAN_MONTH = new BigDecimal("30.436875");
  private static final List<String> UNITS =
      List.of("years", "months", "weeks", "days", "hours", "minutes", "seconds");
  private static final Pattern BY_UNITS =
      Pattern.compile(
          "(?i)([+-]?)P(?=.)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?=.)(?:#H)?(?:#M)?(?:#S)?)?"
              .replace("#", "([+-]?\\d{1,20}(?:[.,]\\d{1,20})?)"));
  private static final Pattern AS_DATE =
      Pattern.compile(
          "([+-]?)P(\\d{4})-?(\\d\\d)-?()(\\d\\d)(?:T(\\d\\d):?(\\d\\d):?(\\d\\d(?:[.,]\\d{1,9})?))?");

  /** A fraction of a month or a day goes to the smaller units. */
  private static Span of(BigDecimal months, BigDecimal days, BigDecimal seconds) {
    BigDecimal allDays = days.add(months.remainder(BigDecimal.ONE).multiply(DAYS_IN_MEAN_MONTH));
    BigDecimal rest =
        seconds
            .add(allDays.remainder(BigDecimal.ONE).multiply(SECONDS_IN_DAY))
            .setScale(12, RoundingMode.HALF_UP)
            .setScale(9, RoundingMode.DOWN);
    BigDecimal whole = rest.setScale(0, RoundingMode.FLOOR);
    return new Span(
        months.toBigInteger().longValueExact(),
        allDays.toBigInteger().longValueExact(),
        whole.longValueExact(),
        rest.subtract(whole).movePointRight(9).intValue());
  }

  /** Takes amounts by the names of their units. */
  public static Span of(Map<?, ?> amounts) {
    BigDecimal[] sums = {BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO};
    amounts.forEach(
        (unit, amount) -> {
          String name = String.valueOf(unit).toLowerCase(Locale.ROOT);
          double size =
              switch (name) {
                case "years" -> 12;
                case "quarters" -> 3;
                case "weeks" -> 7;
                case "hours" -> 3600;
                case "minutes" -> 60;
                case "months", "days", "seconds" -> 1;
                case "milliseconds" -> 1e-3;
                case "microseconds" -> 1e-6;
                case "nanoseconds" -> 1e-9;
                default -> throw new DateTimeException("A duration has no unit '" + unit + "'");
              };
          int part =
              switch (name) {
                case "years", "quarters", "months" -> 0;
                case "weeks", "days" -> 1;
                default -> 2;
              };
          sums[part] = sums[part].add(decimal(amount).multiply(BigDecimal.valueOf(size)));
        });
    return of(sums[0], sums[1], sums[2]);
  }

  private static BigDecimal decimal(@Nullable Object amount) {
    if (!(amount instanceof Number number) || !Double.isFinite(number.doubleValue())) {
      throw new DateTimeException("A duration is made of finite numbers");
    }
    return new BigDecimal(number.toString());
  }

  public static Span parse(String text) {
    Matcher parts = BY_UNITS.matcher(text);
    parts = parts.matches() ? parts : AS_DATE.matcher(text);
    if (!parts.matches()) {
      throw new DateTimeException("\"" + text + "\" is no duration. Write it as P1Y2M3DT4H5M6S");
    }
    Map<String, BigDecimal> amounts = new HashMap<>();
    for (int i = 0; i < UNITS.size(); i++) {
      String digits = parts.group(i + 2);
      if (digits != null && !digits.isEmpty()) {
        amounts.put(UNITS.get(i), new BigDecimal(digits.replace(',', '.')));
      }
    }
    return parts.group(1).equals("-") ? of(amounts).times(-1L) : of(amounts);
  }

  private BigDecimal exactSeconds() {
    return BigDecimal.valueOf(seconds).add(BigDecimal.valueOf(nanos, 9));
  }

  public Span plus(Span other) {
    return of(
        BigDecimal.valueOf(Math.addExact(months, other.months)),
        BigDecimal.valueOf(Math.addExact(days, other.days)),
        exactSeconds().add(other.exactSeconds()));
  }

  public Span times(Number factor) {
    return map(part -> part.multiply(decimal(factor)));
  }

  public Span dividedBy(Number divisor) {
    return map(part -> part.divide(decimal(divisor), MathContext.DECIMAL128));
  }

  private Span map(UnaryOperator<BigDecimal> change) {
    return of(
        change.apply(BigDecimal.valueOf(months)),
        change.apply(BigDecimal.valueOf(days)),
        change.apply(exactSeconds()));
  }

  /** A date takes only whole days of the seconds, and a time of day only the seconds. */
  public Temporal addTo(Temporal start) {
    Temporal end =
        Temporals.hasDate(start)
            ? start.plus(months, ChronoUnit.MONTHS).plus(days, ChronoUnit.DAYS)
            : start;
    return Temporals.hasTime(start)
        ? end.plus(seconds, ChronoUnit.SECONDS).plus(nanos, ChronoUnit.NANOS)
        : end.plus(exactSeconds().longValue() / DAY, ChronoUnit.DAYS);
  }

  /**
   * Measures from one value to another, each of which takes the date and zone that it lacks from
   * the other.
   *
   * @param unit the only one to count in, or null for months, days and seconds in turn
   */
  public static Span between(Temporal from, Temporal to, @Nullable ChronoUnit unit) {
    ZonedDateTime start = completed(from, to);
    ZonedDateTime end = completed(to, from);
    boolean dated = Temporals.hasDate(from) && Temporals.hasDate(to);
    long months =
        (dated && (unit == null || unit == ChronoUnit.MONTHS))
            ? start.until(end, ChronoUnit.MONTHS)
            : 0;
    start = start.plusMonths(months);
    long days =
        (dated && (unit == null || unit == ChronoUnit.DAYS))
            ? start.until(end, ChronoUnit.DAYS)
            : 0;
    java.time.Duration rest =
        (unit == null || unit == ChronoUnit.SECONDS)
            ? java.time.Duration.between(start.plusDays(days).toInstant(), end.toInstant())
            : java.time.Duration.ZERO;
    return new Span(months, days, rest.toSeconds(), rest.toNanosPart());
  }

  private static ZonedDateTime completed(Temporal own, Temporal other) {
    LocalDate date =
        Temporals.hasDate(own)
            ? LocalDate.from(own)
            : Temporals.hasDate(other) ? LocalDate.from(other) : LocalDate.EPOCH;
    return own instanceof ZonedDateTime whole
        ? whole
        : ZonedDateTime.of(
            date,
            Temporals.timeOf(own),
            Temporals.zoneOf(own, Temporals.zoneOf(other, ZoneOffset.UTC)));
  }

  /** Returns the component of a name in lower case. */
  long component(String name) {
    return switch (name) {
      case "years" -> months / 12;
      case "quarters" -> months / 3;
      case "months" -> months;
      case "weeks" -> days / 7;
      case "days" -> days;
      case "hours" -> seconds / 3600;
      case "minutes" -> seconds / 60;
      case "seconds" -> seconds;
      case "milliseconds" -> Math.multiplyExact(seconds, 1000) + nanos / 1_000_000;
      case "microseconds" -> Math.multiplyExact(seconds, 1_000_000) + nanos / 1000;
      case "nanoseconds" -> Math.multiplyExact(seconds, 1_000_000_000) + nanos;
      case "quartersofyear" -> months / 3 % 4;
      case "monthsofquarter" -> months % 3;
      case "monthsofyear" -> months % 12;
      case "daysofweek" -> days % 7;
      case "minutesofhour" -> seconds / 60 % 60;
      case "secondsofminute" -> seconds % 60;
      case "millisecondsofsecond" -> nanos / 1_000_000;
      case "microsecondsofsecond" -> nanos / 1000;
      case "nanosecondsofsecond" -> nanos;
      default -> throw new DateTimeException("A duration has no component '" + name + "'");
    };
  }

  private BigDecimal meanSeconds() {
    return BigDecimal.valueOf(months)
        .multiply(DAYS_IN_MEAN_MONTH)
        .add(BigDecimal.valueOf(days))
        .multiply(SECONDS_IN_DAY)
        .add(exactSeconds());
  }

  /** Orders by the mean length. */
  @Override
  public int compareTo(Span other) {
    return Comparator.comparing(Span::meanSeconds)
        .thenComparingLong(Span::months)
        .thenComparingLong(Span::days)
        .compare(this, other);
  }

  @Override
  public String toString() {
    BigDecimal[] minutes = exactSeconds().divideAndRemainder(BigDecimal.valueOf(60));
    String time =
        part(minutes[0].longValue() / 60, "H")
            + part(minutes[0].longValue() % 60, "M")
            + (minutes[1].signum() == 0
                ? ""
                : minutes[1].stripTrailingZeros().toPlainString() + "S");
    String text =
        part(months / 12, "Y")
            + part(months % 12, "M")
            + part(days, "D")
            + (time.isEmpty() ? "" : "T" + time);
    return text.isEmpty() ? "PT0S" : "P" + text;
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }
}
