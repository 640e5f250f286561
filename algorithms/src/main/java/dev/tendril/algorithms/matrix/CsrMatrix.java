package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Compressed sparse rows: each row's columns, rising, and their values. */
public final class CsrMatrix extends SparseMatrix {
  private static final int ENTRIES_PER_TASK = 1 << 15;

  final int[] starts;
  final int[] indexes;
  final double[] values;

  CsrMatrix(int rows, int columns, int[] starts, int[] indexes, double[] values) {
    super(rows, columns);
    this.starts = starts;
    this.indexes = indexes;
    this.values = values;
  }

  /**
   * Checks arrays once and takes them over; they must not change afterwards. A row's indexes may
   * come in any order, and the values of a repeated one are added; the arrays are then copied.
   *
   * @param starts where each row begins in the other two arrays, and then their length
   */
  public static CsrMatrix of(
      int rows, int columns, int[] starts, int[] columnIndexes, double[] values) {
    boolean rising = validate(rows, columns, starts, columnIndexes);
    Checks.that(
        values.length == columnIndexes.length,
        "There must be a value for each index",
        values.length);
    return rising
        ? new CsrMatrix(rows, columns, starts, columnIndexes, values)
        : collect(rows, columns, starts, columnIndexes, at -> values[at]).toCsr();
  }

  /** Returns the entries of rows that {@link #validate} has found out of order. */
  static SparseBuilder collect(
      int rows, int columns, int[] starts, int[] indexes, IntToDoubleFunction values) {
    SparseBuilder entries = new SparseBuilder(rows, columns);
    for (int row = 0, at = 0; row < rows; row++) {
      for (; at < starts[row + 1]; at++) {
        entries.add(row, indexes[at], values.applyAsDouble(at));
      }
    }
    return entries;
  }

  /** Checks the arrays, and tells whether the indexes of each line rise. */
  static boolean validate(int lines, int width, int[] starts, int[] indexes) {
    Shapes.requireSize(lines, width);
    Checks.that(
        starts.length - 1 == lines, "The number of starts must be " + (lines + 1L), starts.length);
    Checks.that(starts[0] == 0, "The first start must be 0", starts[0]);
    Checks.that(
        starts[lines] == indexes.length, "The last start must be " + indexes.length, starts[lines]);
    boolean rising = true;
    for (int line = 0; line < lines; line++) {
      if (starts[line] > starts[line + 1] || starts[line + 1] > indexes.length) {
        throw new BadArgumentException(
            "The starts must rise, and do not after start " + line + ".");
      }
      for (int at = starts[line], least = 0; at < starts[line + 1]; least = indexes[at++] + 1) {
        rising &= indexes[at] >= least;
        if (indexes[at] < 0 || indexes[at] >= width) {
          throw new BadArgumentException(
              "Indexes must lie from 0 to below %d, but the one at %d is %d."
                  .formatted(width, at, indexes[at]));
        }
      }
    }
    return rising;
  }

  /** Returns the first place in a rising range whose index is at least this. */
  static int firstAtLeast(int[] indexes, int from, int to, int index) {
    int found = index == 0 ? from : Arrays.binarySearch(indexes, from, to, index);
    return found < 0 ? ~found : found;
  }

  /** Counts the entries that are held, which may include zeros. */
  public int entryCount() {
    return indexes.length;
  }

  @Override
  void forEachIn(int fromRow, int toRow, int fromColumn, int toColumn, EntryVisitor visitor) {
    for (int row = fromRow; row < toRow; row++) {
      int end = starts[row + 1];
      for (int at = firstAtLeast(indexes, starts[row], end, fromColumn);
          at < end && indexes[at] < toColumn;
          at++) {
        if (values[at] != 0) {
          visitor.visit(row, indexes[at], values[at]);
        }
      }
    }
  }

  /** Returns how many rows make a task worth handing to another thread. */
  int rowsPerTask(long workPerEntry) {
    return (int)
        Math.max(
            1,
            Math.min(rows, (long) ENTRIES_PER_TASK * rows / (1 + indexes.length * workPerEntry)));
  }

  @Override
  void addProduct(double alpha, double[] x, double[] y, Execution execution) {
    Workers.forEach(execution, rows, rowsPerTask(1), (from, to) -> addRows(alpha, x, y, from, to));
  }

  private void addRows(double alpha, double[] x, double[] y, int from, int to) {
    // Fields would be read again for each row, which short rows feel.
    int[] rowStarts = starts;
    int[] columnOf = indexes;
    double[] entries = values;
    for (int row = from; row < to; row++) {
      double sum = 0;
      for (int at = rowStarts[row], end = rowStarts[row + 1]; at < end; at++) {
        sum += entries[at] * x[columnOf[at]];
      }
      y[row] += alpha * sum;
    }
  }

  @Override
  public CscMatrix transpose() {
    return new CscMatrix(this);
  }

  @Override
  public CsrMatrix toCsr() {
    return this;
  }

  /** Returns the transpose as rows of its own, by a counting sort. */
  @SuppressWarnings("ArgumentSelectionDefectChecker") // Rows and columns change places.
  CsrMatrix flipped() {
    int[] newStarts = new int[columns + 1];
    for (int column : indexes) {
      newStarts[column + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      newStarts[column + 1] += newStarts[column];
    }
    int[] next = newStarts.clone();
    int[] newIndexes = new int[indexes.length];
    double[] newValues = new double[indexes.length];
    for (int row = 0, at = 0; row < rows; row++) {
      for (; at < starts[row + 1]; at++) {
        int to = next[indexes[at]]++;
        newIndexes[to] = row;
        newValues[to] = values[at];
      }
    }
    return new CsrMatrix(columns, rows, newStarts, newIndexes, newValues);
  }
}
