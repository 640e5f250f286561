package dev.tendril.storage;

import org.jspecify.annotations.Nullable;

/** The root of Tendril's exceptions. The message is written for the end user. */
public class TendrilException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TendrilException(String message) {
    super(message);
  }

  public TendrilException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
