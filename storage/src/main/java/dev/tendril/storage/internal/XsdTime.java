package dev.tendril.storage.internal;

import dev.tendril.storage.internal.XsdValue.Family;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Reads XSD's dates, times and durations (XSD 1.1 Part 2, sections 3.3.6 to 3.3.14). */
final class XsdTime {
  /** How many starting dates decide the order of two durations. */
  static final int STARTS = 4;

  /** The months of those dates, counted from the year 0. */
  private static final long[] START_MONTHS = {
    1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6
  };

  private static final long SECONDS_PER_DAY = 86_400;

  /** The calendar repeats after 400 years, which have this many days. */
  private static final long DAYS_PER_CYCLE = 146_097;

  /** The leap year in which values without a year are placed. */
  private static final int ANY_YEAR = 1972;

  /** Keeps the seconds of any year within a long. */
  private static final int MOST_DIGITS = 11;

  private final String text;
  private int at;
  private boolean malformed;
  private BigDecimal fraction = BigDecimal.ZERO;

  private XsdTime(String text) {
    this.text = text;
  }

  /** Takes a datatype's local name, and returns null if it is no time or the text is malformed. */
  static @Nullable XsdValue parse(String datatype, String text) {
    XsdTime in = new XsdTime(text);
    return switch (datatype) {
      case "date", "dateTime", "dateTimeStamp" -> in.point(Family.MOMENT, in.dateTime());
      case "time" -> in.point(Family.TIME, in.time() % SECONDS_PER_DAY);
      case "gYear" -> in.point(Family.YEAR, in.midnight(in.year(), 1, 1));
      case "gYearMonth" -> in.point(Family.YEAR_MONTH, in.midnight(in.year(), in.part("-"), 1));
      case "gMonth" -> in.point(Family.MONTH, in.midnight(ANY_YEAR, in.part("--"), 1));
      case "gMonthDay" ->
          in.point(Family.MONTH_DAY, in.midnight(ANY_YEAR, in.part("--"), in.part("-")));
      case "gDay" -> in.point(Family.DAY, in.midnight(ANY_YEAR, 12, in.part("---")));
      case "duration" -> in.duration("YMD", true);
      case "yearMonthDuration" -> in.duration("YM", false);
      case "dayTimeDuration" -> in.duration("D", true);
      default -> null;
    };
  }

  /** Returns the seconds that a duration lasts from one of the starting dates. */
  static BigDecimal length(XsdValue duration, int start) {
    long from = START_MONTHS[start];
    long days = firstDay(from + duration.months()) - firstDay(from);
    return XsdValue.exact(duration.number()).add(BigDecimal.valueOf(days * SECONDS_PER_DAY));
  }

  /** Returns the day since 1970 on which a month, counted from the year 0, begins. */
  private static long firstDay(long month) {
    int inCycle = Math.floorMod(month, 400 * 12);
    return Math.floorDiv(month, 400 * 12) * DAYS_PER_CYCLE
        + LocalDate.of(inCycle / 12, inCycle % 12 + 1, 1).toEpochDay();
  }

  private long dateTime() {
    return midnight(year(), part("-"), part("-")) + (skip("T") ? time() : 0);
  }

  /** A plus sign is no part of XSD, but Java writes one before a year of five digits. */
  private long year() {
    boolean negative = !skip("+") && skip("-");
    long year = digits(4, MOST_DIGITS);
    return negative ? -year : year;
  }

  private long midnight(long year, int month, int day) {
    long months = year * 12 + month - 1;
    long days = firstDay(months) + day - 1;
    malformed |= month < 1 || month > 12 || day < 1 || days >= firstDay(months + 1);
    return days * SECONDS_PER_DAY;
  }

  /** Seconds may be left out, as Java's own times leave them out when they are zero. */
  private long time() {
    int hour = part("");
    int minute = part(":");
    int second = 0;
    if (skip(":")) {
      second = part("");
      readFraction();
    }
    boolean dayEnd = hour == 24 && minute == 0 && second == 0 && fraction.signum() == 0;
    malformed |= (hour > 23 && !dayEnd) || minute > 59 || second > 59;
    return hour * 3600L + minute * 60L + second;
  }

  private void readFraction() {
    int from = at;
    if (skip(".")) {
      skipDigits();
      fraction = new BigDecimal("0" + text.substring(from, at));
    }
  }

  private @Nullable XsdValue point(Family family, long localSeconds) {
    long offset = 0;
    if (at < text.length() && !skip("Z")) {
      boolean west = skip("-");
      int hours = part(west ? "" : "+");
      int minutes = part(":");
      malformed |= hours > 18 || minutes > 59;
      offset = (hours * 3600L + minutes * 60L) * (west ? -1 : 1);
    }
    return value(family, localSeconds - offset, 0, false);
  }

  private @Nullable XsdValue duration(String dateUnits, boolean mayHaveTime) {
    boolean negative = skip("-");
    malformed |= !skip("P") || at == text.length();
    long months = 0;
    long seconds = 0;
    for (int i = 0; i < dateUnits.length(); i++) {
      char unit = dateUnits.charAt(i);
      long amount = amount(unit);
      months += unit == 'Y' ? 12 * amount : unit == 'M' ? amount : 0;
      seconds += unit == 'D' ? amount * SECONDS_PER_DAY : 0;
    }
    if (mayHaveTime && skip("T")) {
      malformed |= at == text.length();
      seconds += amount('H') * 3600 + amount('M') * 60;
      if (at < text.length()) {
        seconds += digits(1, 18);
        readFraction();
        malformed |= !skip("S");
      }
    }
    return value(Family.DURATION, seconds, months, negative);
  }

  /** Reads digits and a unit if they come next, and otherwise returns 0. */
  private long amount(char unit) {
    int from = at;
    skipDigits();
    boolean fits = at < text.length() && text.charAt(at) == unit;
    at = from;
    if (!fits) {
      return 0;
    }
    long amount = digits(1, MOST_DIGITS);
    at++;
    return amount;
  }

  private @Nullable XsdValue value(Family family, long seconds, long months, boolean negative) {
    if (malformed || at != text.length()) {
      return null;
    }
    long sign = negative ? -1 : 1;
    if (fraction.signum() == 0) {
      return new XsdValue(family, sign * seconds, sign * months);
    }
    BigDecimal all = fraction.add(BigDecimal.valueOf(seconds));
    return new XsdValue(family, negative ? all.negate() : all, sign * months);
  }

  /** Reads a separator and two digits. */
  private int part(String separator) {
    malformed |= !skip(separator);
    return (int) digits(2, 2);
  }

  private long digits(int fewest, int most) {
    int from = at;
    skipDigits();
    if (at - from < fewest || at - from > most) {
      malformed = true;
      return 0;
    }
    return Long.parseLong(text, from, at, 10);
  }

  private void skipDigits() {
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
  }

  private boolean skip(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }
}
