package dev.tendril.storage;

import org.jspecify.annotations.Nullable;

/** A store cannot be opened, read or written. The operation that failed changed nothing. */
public class StoreException extends TendrilException {
  private static final long serialVersionUID = 1L;

  public StoreException(String message) {
    super(message);
  }

  public StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
