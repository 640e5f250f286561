package dev.tendril.engine;

import dev.tendril.storage.TendrilException;

/** A query is malformed, names something wrongly, or does not fit the data it met. */
public final class QueryException extends TendrilException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;

  public QueryException(String message, int line, int column) {
    super(message);
    this.line = line;
    this.column = column;
  }

  /** Returns the line of the fault, from 1, or 0 if the query has no text. */
  public int line() {
    return line;
  }

  /** Returns the column of the fault, from 1, or 0 if the query has no text. */
  public int column() {
    return column;
  }
}
