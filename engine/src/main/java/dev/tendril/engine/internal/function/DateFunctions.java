package dev.tendril.engine.internal.function;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.XsdValue;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parts of a date or time, as it is spelled. */
final class DateFunctions {
  private static final Pattern PARTS =
      Pattern.compile(
          "(?:(?<year>-?\\d{4,})(?:-(?<month>\\d\\d)(?!:))?(?:-(?<day>\\d\\d)(?!:))?T?)?"
              + "(?:(?<hours>\\d\\d):(?<minutes>\\d\\d):(?<seconds>[\\d.]+))?(?<tz>Z|[+-]\\d\\d:\\d\\d)?");

  private DateFunctions() {}

  /** Takes the name of one of SPARQL's functions, and returns null if there is no such part. */
  static @Nullable Object part(Literal literal, String name) {
    XsdValue value = XsdValue.of(literal);
    Matcher parts = PARTS.matcher(literal.text().strip());
    if (value == null || value.family() == XsdValue.Family.NUMBER || !parts.matches()) {
      return null;
    }
    if (name.equals("tz") || name.equals("timezone")) {
      String zone = parts.group("tz");
      return name.equals("tz")
          ? Objects.requireNonNullElse(zone, "")
          : zone == null ? null : offset(zone);
    }
    String digits = parts.group(name);
    if (digits == null) {
      return null;
    }
    if ("24".equals(parts.group("hours")) && !name.equals("seconds")) {
      return nextMidnight(parts, name);
    }
    return name.equals("seconds") ? new BigDecimal(digits) : (Object) Long.valueOf(digits);
  }

  /** The hour 24 is the start of the next day. The calendar repeats after 400 years. */
  private static long nextMidnight(Matcher parts, String name) {
    if (name.equals("hours") || name.equals("minutes")) {
      return 0;
    }
    long year = Long.parseLong(parts.group("year"));
    int inCycle = Math.floorMod(year, 400);
    java.time.LocalDate next =
        java.time.LocalDate.of(
                inCycle,
                Integer.parseInt(parts.group("month")),
                Integer.parseInt(parts.group("day")))
            .plusDays(1);
    return name.equals("year")
        ? year - inCycle + next.getYear()
        : name.equals("month") ? next.getMonthValue() : next.getDayOfMonth();
  }

  private static Literal offset(String zone) {
    int hours = zone.equals("Z") ? 0 : Integer.parseInt(zone.substring(1, 3));
    int minutes = zone.equals("Z") ? 0 : Integer.parseInt(zone.substring(4));
    String length = (hours > 0 ? hours + "H" : "") + (minutes > 0 ? minutes + "M" : "");
    return Literal.typed(
        length.isEmpty() ? "PT0S" : (zone.startsWith("-") ? "-PT" : "PT") + length,
        Vocabulary.XSD + "dayTimeDuration");
  }
}
