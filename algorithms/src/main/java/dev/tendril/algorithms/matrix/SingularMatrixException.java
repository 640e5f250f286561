package dev.tendril.algorithms.matrix;

import dev.tendril.storage.TendrilException;

/** A system of equations has no single solution, to working precision. */
public final class SingularMatrixException extends TendrilException {
  private static final long serialVersionUID = 1L;

  SingularMatrixException(Matrix a) {
    super(
        "The %s matrix is singular: its rows or columns depend on each other, so there is no single solution."
            .formatted(Shapes.of(a)));
  }
}
