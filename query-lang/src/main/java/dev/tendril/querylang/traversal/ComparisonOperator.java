package dev.tendril.querylang.traversal;

/** How a value is compared with another. */
public enum ComparisonOperator {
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

  ComparisonOperator(String symbol) {
    this.symbol = symbol;
  }

  /** Returns how a query writes it. */
  public String symbol() {
    return symbol;
  }
}
