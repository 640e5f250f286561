package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.matrix.DoubleMatrix;

/**
 * Some rows of the samples, with the target as one more column. Each column is shifted by an
 * estimate of its mean, which keeps sums of squares precise and takes no pass of its own.
 */
final class ShiftedRows {
  private static final int ROWS_TO_ESTIMATE_BY = 256;

  private final DoubleMatrix samples;
  private final double[] targets;
  private final int[] rows;
  private final double[] shifts;

  ShiftedRows(DoubleMatrix samples, double[] targets, int[] rows) {
    this.samples = samples;
    this.targets = targets;
    this.rows = rows;
    shifts = new double[features() + 1];
    // A running mean makes a constant column come out as exactly zero.
    double[] row = new double[shifts.length];
    int count = Math.min(ROWS_TO_ESTIMATE_BY, rows.length);
    for (int i = 0; i < count; i++) {
      read(i * (rows.length / count), row);
      ArrayMath.addScaled(1.0 / (i + 1), row, shifts);
    }
  }

  int count() {
    return rows.length;
  }

  int features() {
    return samples.columns();
  }

  double shift(int column) {
    return shifts[column];
  }

  void read(int index, double[] into) {
    samples.copyRow(rows[index], into, 0);
    into[features()] = targets[rows[index]];
    for (int j = 0; j < shifts.length; j++) {
      into[j] -= shifts[j];
    }
  }

  /** Returns the exception that says why a column has no finite variance. */
  BadArgumentException notFinite() {
    for (int row : rows) {
      for (int j = 0; j <= features(); j++) {
        double value = j < features() ? samples.get(row, j) : targets[row];
        if (!Double.isFinite(value)) {
          return new BadArgumentException(
              "Row %d holds %s, which is not finite.".formatted(row, value));
        }
      }
    }
    return new BadArgumentException("The samples are too large to be squared. Scale them down.");
  }
}
