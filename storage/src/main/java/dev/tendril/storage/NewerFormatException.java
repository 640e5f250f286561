package dev.tendril.storage;

/** A store was written in a format that only a later version of Tendril reads. */
public final class NewerFormatException extends StoreException {
  private static final long serialVersionUID = 1L;

  public NewerFormatException(String file, int found, int supported) {
    super(
        "%s has format version %d, and this Tendril reads up to version %d. Upgrade Tendril."
            .formatted(file, found, supported));
  }
}
