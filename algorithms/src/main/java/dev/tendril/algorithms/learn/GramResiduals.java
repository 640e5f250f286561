package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.Matrices;

/** Keeps only the residuals' covariance with each column, so a move does not touch the samples. */
final class GramResiduals implements Residuals {
  private static final int BLOCK_ROWS = 256;

  /** Whole tiles multiply fastest, and with AVX2 this many rows or columns are whole tiles. */
  private static final int BAND = 24;

  private static final int CACHE_LINE = 8;

  /** Up to this width threads share out the samples, and beyond it each product. */
  private static final int NARROW = 512;

  private static final int PARTS = 8;

  private final double[][] gram;
  private final double[] means;
  private final double[] covariances;
  private final int stride;

  GramResiduals(ShiftedRows rows, Execution execution) {
    int width = rows.features() + 1;
    // An odd number of cache lines keeps a column from falling into a few sets of the cache.
    stride = ((width / CACHE_LINE + 1) | 1) * CACHE_LINE;
    int parts = width <= NARROW ? PARTS : 1;
    Memory.require(
        execution, "The linear model", 8.0 * (parts + 1) * stride * (stride + BLOCK_ROWS));
    Execution inner = parts == 1 ? execution : execution.withThreads(1);
    int grain = Math.max(4 * BLOCK_ROWS, rows.count() / parts + 1);
    gram = new double[width][width];
    means = new double[width];
    covariances = new double[width];
    for (double[] part :
        Workers.map(execution, rows.count(), grain, (from, to) -> lower(rows, from, to, inner))) {
      for (int i = 0; i < width; i++) {
        means[i] += part[width * stride + i] / rows.count();
        for (int j = i; j < width; j++) {
          gram[i][j] += part[j * stride + i] / rows.count();
        }
      }
    }
    for (int i = 0; i < width; i++) {
      for (int j = i; j < width; j++) {
        gram[i][j] -= means[i] * means[j];
        gram[j][i] = gram[i][j];
      }
    }
  }

  /** Multiplies some rows by themselves, and by a column of ones that sums them on the way. */
  private double[] lower(ShiftedRows rows, int from, int to, Execution execution) {
    int height = rows.features() + 2;
    double[] sums = new double[height * stride];
    DoubleMatrix products = DoubleMatrix.wrap(height, stride, sums);
    double[] entries = new double[BLOCK_ROWS * stride];
    DoubleMatrix block = DoubleMatrix.wrap(BLOCK_ROWS, stride, entries);
    for (int first = from; first < to; first += BLOCK_ROWS) {
      int count = Math.min(BLOCK_ROWS, to - first);
      read(rows, first, count, entries);
      addBands(block.slice(0, count, 0, stride), products, execution);
    }
    return sums;
  }

  private void read(ShiftedRows rows, int first, int count, double[] into) {
    double[] row = new double[rows.features() + 2];
    row[row.length - 1] = 1;
    for (int i = 0; i < count; i++) {
      rows.read(first + i, row);
      System.arraycopy(row, 0, into, i * stride, row.length);
    }
  }

  /** The product is symmetric, so each band of its rows ends at about the diagonal. */
  private void addBands(DoubleMatrix block, DoubleMatrix products, Execution execution) {
    int height = products.rows();
    int band = (1 + height / 256) * BAND;
    for (int top = 0; top < height; top += band) {
      int bottom = Math.min(height, top + band);
      int right = Math.min(stride, top + band);
      Matrices.addProduct(
          1,
          block.slice(0, block.rows(), top, bottom).transpose(),
          block.slice(0, block.rows(), 0, right),
          products.slice(top, bottom, 0, right),
          execution);
    }
  }

  @Override
  public void reset() {
    System.arraycopy(gram[gram.length - 1], 0, covariances, 0, gram.length);
  }

  @Override
  public double mean(int column) {
    return means[column];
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
    ArrayMath.addScaled(-by, gram[feature], covariances);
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
