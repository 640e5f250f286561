package dev.tendril.importers.internal;

import dev.tendril.importers.ImportOptions;
import java.util.Locale;
import java.util.Set;

/** The cells that stand for no value in a column of numbers, booleans or dates. */
public final class Missing {
  /** What R, pandas, databases and spreadsheets write, in any letter case. */
  public static final Missing USUAL =
      new Missing(
          Set.of(
              ("NA N/A N.A. <NA> NULL (NULL) NONE NAT \\N #N/A #NA #DIV/0! #VALUE! #REF! #NAME? #NUM!"
                      + " #NULL! #SPILL! #CALC! #ERROR! #NV #WERT! #BEZUG! #ZAHL!")
                  .split(" ", -1)),
          false);

  private static final int LONGEST_USUAL = 7;

  private final Set<String> cells;
  private final boolean given;

  private Missing(Set<String> cells, boolean given) {
    this.cells = cells;
    this.given = given;
  }

  public static Missing of(ImportOptions options) {
    return options.missing().map(cells -> new Missing(Set.copyOf(cells), true)).orElse(USUAL);
  }

  /** Takes a cell that is not empty. */
  public boolean contains(String cell) {
    if (given) {
      return cells.contains(cell);
    }
    return cell.length() <= LONGEST_USUAL
        && "Nn#\\<(".indexOf(cell.charAt(0)) >= 0
        && cells.contains(cell.toUpperCase(Locale.ROOT));
  }
}
