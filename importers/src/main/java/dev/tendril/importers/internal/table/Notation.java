package dev.tendril.importers.internal.table;

/** How the numbers of a column are written. */
enum Notation {
  /** 1234.5 */
  PLAIN,
  /** 1,234.5 */
  COMMAS_FOR_THOUSANDS,
  /** 1.234,5 */
  DECIMAL_COMMA;

  String toPlain(String number) {
    return switch (this) {
      case PLAIN -> number;
      case COMMAS_FOR_THOUSANDS -> number.replace(",", "");
      case DECIMAL_COMMA -> number.replace(".", "").replace(',', '.');
    };
  }
}
