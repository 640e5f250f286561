package dev.tendril.storage;

/** A store, snapshot, transaction or result was used after its end. */
public final class ClosedException extends TendrilException {
  private static final long serialVersionUID = 1L;

  public ClosedException(String what) {
    super("The " + what + " is closed.");
  }
}
