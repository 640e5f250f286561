package dev.tendril.storage;

/** A store is already open for writing, in this process or another. */
public final class StoreLockedException extends StoreException {
  private static final long serialVersionUID = 1L;

  public StoreLockedException(String store) {
    super(store + " is already open for writing. Close it there, or open it read-only.");
  }
}
