package dev.tendril.importers.internal.table;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Dates;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.storage.Literal;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Learns whether a column holds dates and times, and whether its days or its months come first. */
final class DateSurvey {
  /** Other spellings than ISO's are slow to read, and days repeat, so this many are remembered. */
  static final int REMEMBERED = 1 << 12;

  private final Set<String> seen = new HashSet<>();
  private boolean fitsDayFirst = true;
  private boolean fitsMonthFirst = true;
  private long count;
  private boolean anySwappable;
  private boolean shortYears;

  /** The first cell that the two orders read differently, or that ends the dates, and its line. */
  private String example = "";

  private long exampleLine;

  void add(String cell, long line) {
    if (!fitsDayFirst && !fitsMonthFirst) {
      return;
    }
    if (Dates.iso(cell) != null || seen.contains(cell)) {
      count++;
      return;
    }
    if (seen.size() < REMEMBERED) {
      seen.add(cell);
    }
    boolean isNumber = Numbers.isFinite(cell);
    boolean swappable = !isNumber && Dates.isSwappable(cell);
    Literal dayFirst = isNumber ? null : Dates.read(cell, true);
    Literal monthFirst = swappable ? Dates.read(cell, false) : dayFirst;
    fitsDayFirst &= dayFirst != null;
    fitsMonthFirst &= monthFirst != null;
    anySwappable |= swappable;
    if (holdsDates()) {
      count++;
      shortYears = shortYears || Dates.hasShortYear(cell);
    }
    if (!holdsDates() || (example.isEmpty() && !Objects.equals(dayFirst, monthFirst))) {
      example = cell;
      exampleLine = line;
    }
  }

  /** Takes a column that has cells. */
  boolean holdsDates() {
    return fitsDayFirst || fitsMonthFirst;
  }

  /** Returns the order that the column's own cells prove, if they do. */
  @Nullable Notation provenOrder() {
    return !anySwappable || fitsDayFirst == fitsMonthFirst
        ? null
        : fitsDayFirst ? Notation.DAY_FIRST : Notation.MONTH_FIRST;
  }

  /**
   * Returns how to read the column, or fails with the question. Other columns may prove an order.
   */
  Notation order(String key, Set<Notation> provenInTable, Input input) {
    if (shortYears) {
      input.note(
          "Took the two-digit years in the column %s for 1969 to 2068; --dates text keeps them as text."
              .formatted(BadRecord.quote(key)));
    }
    Notation proven = provenOrder();
    if (proven != null || example.isEmpty()) {
      return proven == null ? Notation.DAY_FIRST : proven;
    }
    ImportOptions.Dates asked = input.options().dates().orElse(null);
    if (asked != null) {
      return asked == ImportOptions.Dates.DAY_FIRST ? Notation.DAY_FIRST : Notation.MONTH_FIRST;
    }
    String doubt = BadRecord.quote(example) + " in the column " + BadRecord.quote(key);
    // Whoever writes a date with points writes the day first.
    boolean hasPoints = example.matches("\\d+\\..*");
    if (provenInTable.size() != 1 && !hasPoints) {
      throw input.error(
          exampleLine,
          "The date "
              + doubt
              + " could have the day or the month first; say which with --dates dmy"
              + " or --dates mdy, or keep it as it is with --dates text.");
    }
    Notation guessed = hasPoints ? Notation.DAY_FIRST : provenInTable.iterator().next();
    input.note(
        "Guessed that %s has the %s first; --dates sets the order."
            .formatted(doubt, guessed == Notation.DAY_FIRST ? "day" : "month"));
    return guessed;
  }

  /** Says why a column that starts with dates is text. */
  void explainText(String key, Input input) {
    if (count > 0 && !holdsDates()) {
      input.note(
          "The column %s is text and no dates, because of %s on line %d; --missing names cells that are no value."
              .formatted(BadRecord.quote(key), BadRecord.quote(example), exampleLine));
    }
  }
}
