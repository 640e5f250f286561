package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;
import java.util.Arrays;

/**
 * Kernels without the vector module. The compiler vectorises a loop only if its arrays share one
 * index, so a product first copies rows into arrays of their own.
 */
final class PlainKernels implements Kernels {
  private static final int DEPTH = 128;
  private static final int WIDTH = 512;

  /** So many rows take turns with four lines, which meanwhile stay in the nearest cache. */
  private static final int GROUP = 16;

  @Override
  public String name() {
    return "plain";
  }

  /** Returns how many rows of a product make a task, which copies all of the second operand. */
  private static int rowsPerTask(DenseMatrix a, Execution execution) {
    return Math.max(32, Math.min(256, (a.rows + execution.threads() - 1) / execution.threads()));
  }

  @Override
  public void addProduct(
      double alpha, DoubleMatrix a, DoubleMatrix b, DoubleMatrix into, Execution execution) {
    int width = Math.min(WIDTH, b.columns);
    int depth = Math.min(DEPTH, (a.columns + 3) & -4);
    Workers.forEach(
        execution,
        a.rows,
        rowsPerTask(a, execution),
        (from, to) -> {
          double[][] lines = new double[depth][width];
          double[][] sums = new double[Math.min(GROUP, to - from)][width];
          double[][] factors = new double[sums.length][depth];
          for (int left = 0; left < b.columns; left += width) {
            int length = Math.min(width, b.columns - left);
            for (int top = 0; top < a.columns; top += depth) {
              execution.monitor().checkCancelled();
              for (int k = 0; k < depth; k++) {
                copyRow(b, top + k, left, lines[k]);
              }
              for (int row = from; row < to; row += GROUP) {
                int height = Math.min(GROUP, to - row);
                for (int i = 0; i < height; i++) {
                  copyRow(a, row + i, top, factors[i]);
                }
                combineRows(factors, height, lines, sums);
                for (int i = 0; i < height; i++) {
                  for (int j = 0, at = into.index(row + i, left); j < length; j++) {
                    into.data[at + j] += alpha * sums[i][j];
                  }
                }
              }
            }
          }
        });
  }

  /** Copies part of a row, with zeros for what lies outside the matrix. */
  private static void copyRow(DoubleMatrix matrix, int row, int left, double[] into) {
    int length = row < matrix.rows ? Math.min(into.length, matrix.columns - left) : 0;
    for (int j = 0, at = matrix.index(row, left); j < length; j++, at += matrix.columnStride) {
      into[j] = matrix.data[at];
    }
    Arrays.fill(into, length, into.length, 0);
  }

  private static void combineRows(
      double[][] factors, int height, double[][] lines, double[][] sums) {
    for (int i = 0; i < height; i++) {
      Arrays.fill(sums[i], 0);
    }
    for (int k = 0; k < lines.length; k += 4) {
      for (int i = 0; i < height; i++) {
        addFour(factors[i], k, lines, sums[i]);
      }
    }
  }

  private static void addFour(double[] factors, int k, double[][] lines, double[] sums) {
    double[] w = lines[k];
    double[] x = lines[k + 1];
    double[] y = lines[k + 2];
    double[] z = lines[k + 3];
    double a = factors[k];
    double b = factors[k + 1];
    double c = factors[k + 2];
    double d = factors[k + 3];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += a * w[j] + b * x[j] + c * y[j] + d * z[j];
    }
  }

  /** Four sums overlap their additions, and round less than one. */
  @Override
  public double dot(double[] a, int aStart, double[] b, int bStart, int length) {
    double w = 0;
    double x = 0;
    double y = 0;
    double z = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      w += a[aStart + i] * b[bStart + i];
      x += a[aStart + i + 1] * b[bStart + i + 1];
      y += a[aStart + i + 2] * b[bStart + i + 2];
      z += a[aStart + i + 3] * b[bStart + i + 3];
    }
    for (; i < length; i++) {
      w += a[aStart + i] * b[bStart + i];
    }
    return w + x + y + z;
  }

  @Override
  public void addProduct(
      float alpha, FloatMatrix a, FloatMatrix b, FloatMatrix into, Execution execution) {
    int width = Math.min(WIDTH, b.columns);
    int depth = Math.min(DEPTH, (a.columns + 3) & -4);
    Workers.forEach(
        execution,
        a.rows,
        rowsPerTask(a, execution),
        (from, to) -> {
          float[][] lines = new float[depth][width];
          float[][] sums = new float[Math.min(GROUP, to - from)][width];
          float[][] factors = new float[sums.length][depth];
          for (int left = 0; left < b.columns; left += width) {
            int length = Math.min(width, b.columns - left);
            for (int top = 0; top < a.columns; top += depth) {
              execution.monitor().checkCancelled();
              for (int k = 0; k < depth; k++) {
                copyRow(b, top + k, left, lines[k]);
              }
              for (int row = from; row < to; row += GROUP) {
                int height = Math.min(GROUP, to - row);
                for (int i = 0; i < height; i++) {
                  copyRow(a, row + i, top, factors[i]);
                }
                combineRows(factors, height, lines, sums);
                for (int i = 0; i < height; i++) {
                  for (int j = 0, at = into.index(row + i, left); j < length; j++) {
                    into.data[at + j] += alpha * sums[i][j];
                  }
                }
              }
            }
          }
        });
  }

  private static void copyRow(FloatMatrix matrix, int row, int left, float[] into) {
    int length = row < matrix.rows ? Math.min(into.length, matrix.columns - left) : 0;
    for (int j = 0, at = matrix.index(row, left); j < length; j++, at += matrix.columnStride) {
      into[j] = matrix.data[at];
    }
    Arrays.fill(into, length, into.length, 0);
  }

  private static void combineRows(float[][] factors, int height, float[][] lines, float[][] sums) {
    for (int i = 0; i < height; i++) {
      Arrays.fill(sums[i], 0);
    }
    for (int k = 0; k < lines.length; k += 4) {
      for (int i = 0; i < height; i++) {
        addFour(factors[i], k, lines, sums[i]);
      }
    }
  }

  private static void addFour(float[] factors, int k, float[][] lines, float[] sums) {
    float[] w = lines[k];
    float[] x = lines[k + 1];
    float[] y = lines[k + 2];
    float[] z = lines[k + 3];
    float a = factors[k];
    float b = factors[k + 1];
    float c = factors[k + 2];
    float d = factors[k + 3];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += a * w[j] + b * x[j] + c * y[j] + d * z[j];
    }
  }

  @Override
  public float dot(float[] a, int aStart, float[] b, int bStart, int length) {
    float w = 0;
    float x = 0;
    float y = 0;
    float z = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      w += a[aStart + i] * b[bStart + i];
      x += a[aStart + i + 1] * b[bStart + i + 1];
      y += a[aStart + i + 2] * b[bStart + i + 2];
      z += a[aStart + i + 3] * b[bStart + i + 3];
    }
    for (; i < length; i++) {
      w += a[aStart + i] * b[bStart + i];
    }
    return w + x + y + z;
  }

  @Override
  public void axpy(double alpha, double[] x, int xStart, double[] y, int yStart, int length) {
    for (int i = 0; i < length; i++) {
      y[yStart + i] += alpha * x[xStart + i];
    }
  }

  @Override
  public float sum(float[] a) {
    double sum = 0;
    for (float value : a) {
      sum += value;
    }
    return (float) sum;
  }

  @Override
  public float l1Distance(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] - b[i]);
    }
    return (float) sum;
  }

  @Override
  public void widen(byte[] steps, float step, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = steps[i] * step;
    }
  }

  @Override
  public float squaredDistance(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return (float) sum;
  }
}
