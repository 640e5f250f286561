package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import java.util.Arrays;

/** Keeps a residual for each sample. */
final class PlainResiduals implements Residuals {
  private final double[][] columns;
  private final double[] means;
  private final double[] variances;
  private final double[] residuals;

  PlainResiduals(ShiftedRows rows, Execution execution) {
    Memory.require(execution, "The linear model", 8.0 * (rows.count() + 8) * (rows.features() + 2));
    columns = new double[rows.features() + 1][rows.count()];
    double[] row = new double[columns.length];
    for (int i = 0; i < rows.count(); i++) {
      rows.read(i, row);
      for (int j = 0; j < row.length; j++) {
        columns[j][i] = row[j];
      }
    }
    means = Arrays.stream(columns).mapToDouble(c -> Arrays.stream(c).sum() / c.length).toArray();
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.count(); i++) {
        columns[j][i] -= means[j];
      }
    }
    variances = Arrays.stream(columns).mapToDouble(c -> ArrayMath.dot(c, c) / c.length).toArray();
    residuals = new double[rows.count()];
  }

  @Override
  public void reset() {
    System.arraycopy(columns[columns.length - 1], 0, residuals, 0, residuals.length);
  }

  @Override
  public double mean(int column) {
    return means[column];
  }

  @Override
  public double variance(int column) {
    return variances[column];
  }

  @Override
  public double covariance(int feature) {
    return ArrayMath.dot(columns[feature], residuals) / residuals.length;
  }

  @Override
  public void move(int feature, double by) {
    ArrayMath.addScaled(-by, columns[feature], residuals);
  }

  @Override
  public double meanSquare(double[] weights) {
    return ArrayMath.dot(residuals, residuals) / residuals.length;
  }
}
