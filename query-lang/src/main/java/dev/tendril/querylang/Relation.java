package dev.tendril.querylang;

/** How a value is compared with another. */
public enum Relation {
  EQUAL("="),
  NOT_EQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  CONTAINS("CONTAINS"),
  STARTS("STARTS"),
  MATCHES("MATCHES");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  /** Returns how a query writes it. */
  public String symbol() {
    return symbol;
  }
}
