package dev.tendril.algorithms.internal.check;

/**
 * An algorithm refuses an argument, which a query reports as its user's mistake and not as a bug.
 */
public final class BadArgumentException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadArgumentException(String message) {
    super(message);
  }
}
