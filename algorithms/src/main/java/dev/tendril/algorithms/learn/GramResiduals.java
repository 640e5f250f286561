package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.Matrices;

/** Keeps only the residuals' covariance with each column, so a move does not touch the samples. */
final class GramResiduals implements Residuals {
  private static final int BLOCK_ROWS = 256;

  /** The matrix is symmetric, so each band of this many rows starts at the diagonal. */
  private static final int BAND = 48;

  /** Up to this width threads share out the samples, and beyond it each product. */
  private static final int NARROW = 512;

  private static final int PARTS = 8;

  private final double[][] gram;
  private final double[] covariances;

  GramResiduals(CenteredRows rows, Execution execution) {
    int width = rows.features() + 1;
    int parts = width <= NARROW ? PARTS : 1;
    Memory.require(execution, "The linear model", 8.0 * (parts + 1) * width * (width + BLOCK_ROWS));
    Execution inner = parts == 1 ? execution : execution.withThreads(1);
    int grain = Math.max(4 * BLOCK_ROWS, rows.count() / parts + 1);
    gram = new double[width][width];
    for (double[] part :
        Workers.map(execution, rows.count(), grain, (from, to) -> upper(rows, from, to, inner))) {
      for (int i = 0; i < width; i++) {
        for (int j = i; j < width; j++) {
          gram[i][j] += part[i * width + j] / rows.count();
          gram[j][i] = gram[i][j];
        }
      }
    }
    covariances = new double[width];
  }

  private static double[] upper(CenteredRows rows, int from, int to, Execution execution) {
    int width = rows.features() + 1;
    double[] sums = new double[width * width];
    DoubleMatrix products = DoubleMatrix.wrap(width, width, sums);
    double[] row = new double[width];
    double[] entries = new double[BLOCK_ROWS * width];
    DoubleMatrix block = DoubleMatrix.wrap(BLOCK_ROWS, width, entries);
    for (int first = from; first < to; first += BLOCK_ROWS) {
      int count = Math.min(BLOCK_ROWS, to - first);
      for (int i = 0; i < count; i++) {
        rows.read(first + i, row);
        System.arraycopy(row, 0, entries, i * width, width);
      }
      for (int top = 0; top < width; top += BAND) {
        int bottom = Math.min(width, top + BAND);
        Matrices.addProduct(
            1,
            block.slice(0, count, top, bottom).transpose(),
            block.slice(0, count, top, width),
            products.slice(top, bottom, top, width),
            execution);
      }
    }
    return sums;
  }

  @Override
  public void reset() {
    System.arraycopy(gram[gram.length - 1], 0, covariances, 0, gram.length);
  }

  @Override
  public double variance(int column) {
    return gram[column][column];
  }

  @Override
  public double covariance(int feature) {
    return covariances[feature];
  }

  @Override
  public void move(int feature, double by) {
    Numbers.addScaled(-by, gram[feature], covariances);
  }

  @Override
  public double meanSquare(double[] weights) {
    // With r = y − Xw, r·r = y·r − w·Xᵀr.
    double square = covariances[gram.length - 1];
    for (int j = 0; j < gram.length - 1; j++) {
      square -= weights[j] * covariances[j];
    }
    return Math.max(0, square);
  }
}
