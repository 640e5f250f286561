package dev.tendril.algorithms.matrix;

import dev.tendril.storage.TendrilException;

/** Matrices do not have the shapes that an operation needs. */
public final class ShapeException extends TendrilException {
  private static final long serialVersionUID = 1L;

  public ShapeException(String message) {
    super(message);
  }
}
