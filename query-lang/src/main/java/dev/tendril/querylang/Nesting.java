package dev.tendril.querylang;

/** The limit that keeps the recursive parsers within the stack. */
public final class Nesting {
  /** How deep the brackets, clauses and expressions of a query may nest. */
  public static final int MAX_DEPTH = 64;

  private Nesting() {}
}
