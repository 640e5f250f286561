package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;

/** Builds a sparse matrix from entries in any order. */
public final class SparseBuilder {
  /** What becomes of a second entry in one place. */
  public enum Duplicates {
    SUM,
    DROP
  }

  private final int rows;
  private final int columns;
  private final IntArrayList rowOf = new IntArrayList();
  private final IntArrayList columnOf = new IntArrayList();
  private final DoubleArrayList values = new DoubleArrayList();

  public SparseBuilder(int rows, int columns) {
    Shapes.requireSize(rows, columns);
    this.rows = rows;
    this.columns = columns;
  }

  public SparseBuilder add(int row, int column, double value) {
    Objects.checkIndex(row, rows);
    Objects.checkIndex(column, columns);
    rowOf.add(row);
    columnOf.add(column);
    values.add(value);
    return this;
  }

  /** Returns the matrix, with duplicates summed. */
  public CsrMatrix toCsr() {
    return toCsr(Duplicates.SUM);
  }

  public CsrMatrix toCsr(Duplicates duplicates) {
    return toCsr(duplicates, rows, columns);
  }

  /**
   * Sorts by row, and then each row by column and age, so that a wide matrix costs nothing more.
   */
  CsrMatrix toCsr(Duplicates duplicates, int rowCount, int columnCount) {
    String task = "A sparse matrix of " + rowCount + " rows";
    Memory.require(Execution.defaults(), task, 8.0 * rowCount + 32.0 * values.size());
    int[] starts = new int[Memory.arrayLength(task, rowCount + 1L)];
    rowOf.forEach((int row) -> starts[row + 1]++);
    for (int row = 0; row < rowCount; row++) {
      starts[row + 1] += starts[row];
    }
    int[] next = starts.clone();
    long[] sorted = new long[values.size()];
    for (int entry = 0; entry < sorted.length; entry++) {
      sorted[next[rowOf.getInt(entry)]++] = (long) columnOf.getInt(entry) << Integer.SIZE | entry;
    }
    int[] indexes = new int[sorted.length];
    double[] merged = new double[sorted.length];
    int count = 0;
    for (int row = 0, at = 0; row < rowCount; row++) {
      Arrays.sort(sorted, at, next[row]);
      starts[row] = count;
      for (; at < next[row]; at++) {
        int column = (int) (sorted[at] >>> Integer.SIZE);
        double value = values.getDouble((int) sorted[at]);
        if (count == starts[row] || indexes[count - 1] != column) {
          indexes[count] = column;
          merged[count++] = value;
        } else if (duplicates == Duplicates.SUM) {
          merged[count - 1] += value;
        }
      }
    }
    starts[rowCount] = count;
    return new CsrMatrix(
        rowCount, columnCount, starts, Arrays.copyOf(indexes, count), Arrays.copyOf(merged, count));
  }
}
