package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Single-precision sparse rows, and their products with dense matrices that lie row by row. */
final class SparseRows {
  private static final int ROWS_PER_TASK = 512;

  final int[] starts;
  final int[] columns;
  final float[] values;

  SparseRows(int[] starts, int[] columns, float[] values) {
    this.starts = starts;
    this.columns = columns;
    this.values = values;
  }

  static SparseRows of(FloatMatrix dense, Execution execution) {
    float[] row = new float[dense.columns()];
    int[] starts = new int[dense.rows() + 1];
    for (int i = 0; i < dense.rows(); i++) {
      dense.copyRow(i, row, 0);
      starts[i + 1] = starts[i];
      for (float value : row) {
        starts[i + 1] += value == 0 ? 0 : 1;
      }
    }
    int count = starts[dense.rows()];
    Memory.require(execution, "Copying the features", 8.0 * count);
    SparseRows sparse = new SparseRows(starts, new int[count], new float[count]);
    for (int i = 0, at = 0; i < dense.rows(); i++) {
      dense.copyRow(i, row, 0);
      for (int column = 0; column < row.length; column++) {
        if (row[column] != 0) {
          sparse.columns[at] = column;
          sparse.values[at++] = row[column];
        }
      }
    }
    return sparse;
  }

  /** Returns rows that hold every column, all zero. */
  static SparseRows full(int rows, int width) {
    int[] columns = new int[Memory.arrayLength("A layer", (long) rows * width)];
    Arrays.setAll(columns, at -> at % width);
    return new SparseRows(
        IntStream.rangeClosed(0, rows).map(row -> row * width).toArray(),
        columns,
        new float[columns.length]);
  }

  int rows() {
    return starts.length - 1;
  }

  /** Returns rows with the same places, and values of their own. */
  SparseRows copy() {
    return new SparseRows(starts, columns, values.clone());
  }

  /** Returns a copy in which the absolute values of each row sum to 1, or 0. */
  SparseRows normalized() {
    SparseRows copy = copy();
    for (int row = 0; row < rows(); row++) {
      double sum = 0;
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        sum += Math.abs(values[at]);
      }
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        copy.values[at] = (float) (values[at] / sum);
      }
    }
    return copy;
  }

  /** Overwrites a matrix with this one times another, both of this width. */
  void multiply(float[] dense, int width, float[] into, Execution execution) {
    Workers.forEach(
        execution,
        rows(),
        ROWS_PER_TASK,
        (from, to) -> {
          Arrays.fill(into, from * width, to * width, 0);
          for (int row = from; row < to; row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
              addScaled(values[at], dense, columns[at] * width, into, row * width, width);
            }
          }
        });
  }

  /**
   * Overwrites {@code into} with the transpose of this matrix times {@code dense}. Both have {@code
   * width} columns. It runs on one thread, so that sums keep their order.
   */
  void multiplyTransposed(float[] dense, int width, float[] into, Pulse pulse) {
    Arrays.fill(into, 0);
    for (int row = 0; row < rows(); row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        addScaled(values[at], dense, row * width, into, columns[at] * width, width);
      }
      pulse.add(1L + starts[row + 1] - starts[row]);
    }
  }

  private static void addScaled(
      float factor, float[] from, int start, float[] into, int at, int width) {
    if (factor != 0) {
      for (int j = 0; j < width; j++) {
        into[at + j] += factor * from[start + j];
      }
    }
  }
}
