package dev.tendril.storage;

/** An operation was cancelled, interrupted or ran out of time, and changed nothing. */
public final class CancelledException extends TendrilException {
  private static final long serialVersionUID = 1L;

  public CancelledException(String message) {
    super(message);
  }
}
