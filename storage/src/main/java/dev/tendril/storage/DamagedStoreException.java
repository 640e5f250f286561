package dev.tendril.storage;

/** One of a store's files is missing or does not hold what was written to it. */
public final class DamagedStoreException extends StoreException {
  private static final long serialVersionUID = 1L;

  public DamagedStoreException(String file, String finding) {
    super(file + " is damaged: " + finding + ". Restore the store from a backup.");
  }
}
