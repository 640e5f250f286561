package dev.tendril.storage;

/** An operation was refused because it needs more memory than it may use. */
public final class MemoryBudgetException extends TendrilException {
  private static final long serialVersionUID = 1L;

  public MemoryBudgetException(String message) {
    super(message);
  }
}
