package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.BadArgumentException;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import java.util.Arrays;

/** Some rows of the samples, with the target as one more column, each column less its mean. */
final class CenteredRows {
  private static final int ROWS_PER_TASK = 1 << 12;

  private final DoubleMatrix samples;
  private final double[] targets;
  private final int[] rows;
  private final double[] means;

  CenteredRows(DoubleMatrix samples, double[] targets, int[] rows, Execution execution) {
    this.samples = samples;
    this.targets = targets;
    this.rows = rows;
    // Summing distances from the first row makes a constant column come out as exactly zero.
    double[] first = new double[features() + 1];
    samples.copyRow(rows[0], first, 0);
    first[features()] = targets[rows[0]];
    means = first;
    for (double[] sums : Workers.map(execution, rows.length, ROWS_PER_TASK, this::sums)) {
      Numbers.addScaled(1.0 / rows.length, sums, means);
    }
    if (!Arrays.stream(means).allMatch(Double::isFinite)) {
      Arrays.stream(rows).forEach(this::requireFinite);
    }
  }

  private void requireFinite(int row) {
    for (int j = 0; j <= features(); j++) {
      double value = j < features() ? samples.get(row, j) : targets[row];
      if (!Double.isFinite(value)) {
        throw new BadArgumentException(
            "Row %d holds %s, which is not finite.".formatted(row, value));
      }
    }
  }

  private double[] sums(int from, int to) {
    double[] sums = new double[means.length];
    double[] row = new double[means.length];
    for (int i = from; i < to; i++) {
      read(i, row);
      Numbers.addScaled(1, row, sums);
    }
    return sums;
  }

  int count() {
    return rows.length;
  }

  int features() {
    return samples.columns();
  }

  void read(int index, double[] into) {
    samples.copyRow(rows[index], into, 0);
    into[features()] = targets[rows[index]];
    Numbers.addScaled(-1, means, into);
  }

  double intercept(double[] weights) {
    return means[features()] - Numbers.dot(Arrays.copyOf(means, features()), weights);
  }
}
