package dev.tendril.importers.internal.table;

/** How the numbers or dates of a column are written. */
enum Notation {
  /** 1234.5 */
  PLAIN,
  /** 1,234.5 */
  COMMAS_FOR_THOUSANDS,
  /** 1.234,5 */
  DECIMAL_COMMA,
  /** 31/12/2020, or any date whose order is not in doubt */
  DAY_FIRST,
  /** 12/31/2020 */
  MONTH_FIRST;

  boolean isDate() {
    return this == DAY_FIRST || this == MONTH_FIRST;
  }

  String toPlain(String number) {
    return switch (this) {
      case PLAIN, DAY_FIRST, MONTH_FIRST -> number;
      case COMMAS_FOR_THOUSANDS -> number.replace(",", "");
      case DECIMAL_COMMA -> number.replace(".", "").replace(',', '.');
    };
  }
}
