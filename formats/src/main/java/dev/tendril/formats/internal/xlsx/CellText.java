package dev.tendril.formats.internal.xlsx;

import static java.util.Objects.requireNonNullElse;

import dev.tendril.importers.internal.Input;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Spells a cell as a table of text would have it: numbers in full, and dates in ISO form. */
final class CellText {
  /** What a number's format shows it as. */
  private enum Look {
    NUMBER,
    PADDED,
    DATE,
    DATE_AND_TIME,
    TIME
  }

  /** Quoted text, escaped characters, colours and locales, which say nothing of the number. */
  private static final Pattern DECORATION =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general");

  /** The serial number of 1 January 10000. */
  private static final double END_OF_DATES = 2_958_466;

  private final Input input;
  private final boolean decimalComma;
  private final Map<String, Look> looks = new HashMap<>();

  CellText(Input input) {
    this.input = input;
    this.decimalComma = input.options().decimalMark().filter(mark -> mark == ',').isPresent();
  }

  String of(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return number(cell, number.doubleValue());
    }
    if (cell.getType() == CellType.ERROR) {
      return requireNonNullElse(cell.getRawValue(), "#N/A");
    }
    String text = cell.getValue() == null ? "" : cell.getValue().toString().strip();
    if (text.isEmpty() && cell.getFormula() != null) {
      input.note(
          "Some formulas have no saved result, and were taken as empty; a spreadsheet saves one.");
    }
    return text;
  }

  private String number(Cell cell, double number) {
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    Look look =
        looks.computeIfAbsent(
            cell.getDataFormatId() + " " + format, unused -> look(cell.getDataFormatId(), format));
    if (look != Look.NUMBER && look != Look.PADDED && number >= 0 && number < END_OF_DATES) {
      LocalDateTime exact = date(cell);
      boolean isMidnight = exact.toLocalTime().equals(LocalTime.MIDNIGHT);
      return (look == Look.TIME && number < 1
              ? DateTimeFormatter.ISO_LOCAL_TIME
              : look == Look.DATE && isMidnight
                  ? DateTimeFormatter.ISO_LOCAL_DATE
                  : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .format(exact);
    }
    if (number == Math.rint(number) && Math.abs(number) < 1e18) {
      String digits = Long.toString((long) number);
      return look == Look.PADDED && number >= 0
          ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
          : digits;
    }
    // The flag is for numbers that are written as text, and must leave these as they are.
    return decimalComma ? Double.toString(number).replace('.', ',') : Double.toString(number);
  }

  /**
   * The library knows in which year the workbook starts, and the rest is rounded to milliseconds.
   */
  private static LocalDateTime date(Cell cell) {
    return cell.asDate().plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
  }

  private static Look look(@Nullable Integer id, String format) {
    // The formats below 164 are built in (ECMA-376, part 1, 18.8.30), and a file need not spell
    // them.
    int builtIn = id == null ? 0 : id;
    if ((builtIn >= 14 && builtIn <= 17)
        || (builtIn >= 27 && builtIn <= 31)
        || builtIn == 36
        || (builtIn >= 50 && builtIn <= 58)) {
      return Look.DATE;
    }
    if (builtIn >= 18 && builtIn <= 22) {
      return builtIn == 22 ? Look.DATE_AND_TIME : Look.TIME;
    }
    String letters = DECORATION.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean hasTime = letters.matches(".*[hs].*");
    if (letters.contains("[")) {
      return Look.NUMBER; // a duration, in days
    }
    if (letters.matches(".*[yd].*") || (!hasTime && letters.contains("m"))) {
      return hasTime ? Look.DATE_AND_TIME : Look.DATE;
    }
    return hasTime ? Look.TIME : format.matches("00+") ? Look.PADDED : Look.NUMBER;
  }
}
