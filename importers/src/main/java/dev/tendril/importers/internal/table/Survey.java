package dev.tendril.importers.internal.table;

import dev.tendril.importers.internal.ContentType;
import dev.tendril.importers.internal.Missing;
import dev.tendril.importers.internal.Numbers;
import java.util.regex.Pattern;

/** What the first pass over a table learns of one column. */
final class Survey {
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?([1-9]\\d{0,2}(\\.\\d{3})++|\\d++)(,\\d++)?([eE][+-]?\\d++)?");

  private static final Pattern WITH_THOUSANDS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d++)?");

  final ContentType withPoint = new ContentType();
  final DateSurvey dates = new DateSurvey();
  private final Missing missing;
  private final ContentType withComma = new ContentType();
  private boolean fitsComma = true;
  private boolean fitsThousands = true;
  private boolean anyComma;
  private boolean anyNumber;
  private boolean directionsOnly = true;
  boolean isEmpty = true;

  /** Whether some cell is neither empty nor one that may stand for a missing value. */
  boolean hasValues;

  /** The first cell that may stand for a missing value. */
  String gap = "";

  /** Whether some cell can only be read with a decimal comma. */
  boolean provesComma;

  /** The first cell with a point or comma in it, and its line. */
  String marked = "";

  long markedLine;

  /** The first cell that is no number, and its line. */
  String word = "";

  long wordLine;

  /** How many more cells look like numbers than do not. */
  private long numberLead;

  Survey(Missing missing) {
    this.missing = missing;
  }

  void add(String cell, long line) {
    if (cell.isEmpty()) {
      return;
    }
    isEmpty = false;
    if (missing.contains(cell)) {
      gap = gap.isEmpty() ? cell : gap;
      directionsOnly = false;
      return;
    }
    hasValues = true;
    dates.add(cell, line);
    withPoint.add(cell);
    String number = cell.indexOf(',') < 0 ? cell : cell.replace(',', '.');
    boolean finite = Numbers.isFinite(number);
    // However often one word stands among numbers, it is likely to mark a gap.
    numberLead += finite ? 1 : cell.equals(word) ? 0 : -1;
    anyNumber |= finite;
    if (word.isEmpty() && !withPoint.type().isNumeric() && !Numbers.isLossless(number)) {
      word = cell;
      wordLine = line;
    }
    directionsOnly = directionsOnly && (cell.equalsIgnoreCase("directed") || isUndirected(cell));
    anyComma |= cell.indexOf(',') >= 0;
    // In a column that is numeric so far, a finite cell has just been found lossless.
    fitsThousands =
        fitsThousands && (withPoint.type().isNumeric() ? finite : isNumberWithThousands(cell));
    if (!fitsComma) {
      return;
    }
    if (cell.indexOf(',') >= 0 || cell.indexOf('.') >= 0) {
      fitsComma = WITH_COMMA.matcher(cell).matches();
      provesComma |= !Numbers.couldBeThousands(cell);
      if (marked.isEmpty()) {
        marked = cell;
        markedLine = line;
      }
    }
    withComma.add(Notation.DECIMAL_COMMA.toPlain(cell));
  }

  private static boolean isNumberWithThousands(String cell) {
    return (cell.indexOf(',') < 0 || WITH_THOUSANDS.matcher(cell).matches())
        && Numbers.isLossless(Notation.COMMAS_FOR_THOUSANDS.toPlain(cell));
  }

  static boolean isUndirected(String cell) {
    return cell.equalsIgnoreCase("undirected");
  }

  /** Tells whether a few cells keep a column of numbers from being numeric. */
  boolean isNearlyNumeric() {
    return anyNumber && numberLead >= 0 && !word.isEmpty();
  }

  /** Tells whether this is Gephi's column of Directed and Undirected. */
  boolean holdsDirections() {
    return directionsOnly && !isEmpty;
  }

  /** Tells whether all cells are numbers if commas separate thousands, and some have a comma. */
  boolean readsWithThousands() {
    return fitsThousands && anyComma;
  }

  /** Tells whether all cells are numbers if the decimal mark is a comma, and some have a mark. */
  boolean readsWithComma() {
    return fitsComma && !marked.isEmpty() && withComma.type().isNumeric();
  }
}
