package dev.tendril.algorithms;

import dev.tendril.storage.TendrilException;

/** An iteration did not settle, so it has no answer to give. */
public final class ConvergenceException extends TendrilException {
  private static final long serialVersionUID = 1L;

  public ConvergenceException(String message) {
    super(message);
  }
}
