package dev.tendril.importers.internal;

/**
 * Keeps spreadsheets from running text as a formula. A cell that starts with {@code = + - @}, a tab
 * or a carriage return, after any spaces and apostrophes, gets one more apostrophe in front, unless
 * it is a number. Counting apostrophes in makes the rule reversible.
 */
public final class Formulas {
  private Formulas() {}

  /** Returns what to write in a cell, before any quoting. */
  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && "' \n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at < text.length()
        && "=+-@\t\r".indexOf(text.charAt(at)) >= 0
        && !Numbers.isFinite(text);
  }
}
