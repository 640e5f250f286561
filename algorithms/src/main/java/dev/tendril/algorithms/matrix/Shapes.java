package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import java.util.Objects;

/** Checks of shapes, whose errors name them. */
final class Shapes {
  private Shapes() {}

  static String of(Matrix matrix) {
    return matrix.rows() + "x" + matrix.columns();
  }

  static void require(boolean fits, String operation, Matrix a, Matrix b, String rule) {
    if (!fits) {
      throw new ShapeException(
          "Cannot %s a %s and a %s matrix: %s.".formatted(operation, of(a), of(b), rule));
    }
  }

  static void requireSame(String operation, Matrix a, Matrix b) {
    require(
        a.rows() == b.rows() && a.columns() == b.columns(), operation, a, b, "the shapes differ");
  }

  static void requireDestination(Matrix into, int rows, int columns) {
    if (into.rows() != rows || into.columns() != columns) {
      throw new ShapeException(
          "The result is %dx%d, and its destination is %s.".formatted(rows, columns, of(into)));
    }
  }

  static void requireSize(int rows, int columns) {
    if (rows < 0 || columns < 0) {
      throw new ShapeException("A matrix cannot be " + rows + "x" + columns + ".");
    }
  }

  /** Returns the length of a dense matrix's array, unless there is no room for one. */
  static int denseLength(int rows, int columns, int bytesPerEntry) {
    requireSize(rows, columns);
    long length = (long) rows * columns;
    if (length > 1 << 16) {
      String task = "A dense " + rows + "x" + columns + " matrix";
      Memory.require(Execution.defaults(), task, (double) length * bytesPerEntry);
      Memory.arrayLength(task, length);
    }
    return (int) length;
  }

  static void requireRange(Matrix matrix, int fromRow, int toRow, int fromColumn, int toColumn) {
    if (fromRow < 0
        || fromRow > toRow
        || toRow > matrix.rows()
        || fromColumn < 0
        || fromColumn > toColumn
        || toColumn > matrix.columns()) {
      throw new ShapeException(
          "A %s matrix has no rows [%d, %d) and columns [%d, %d)."
              .formatted(of(matrix), fromRow, toRow, fromColumn, toColumn));
    }
  }

  static void requireEntry(Matrix matrix, int row, int column) {
    Objects.checkIndex(row, matrix.rows());
    Objects.checkIndex(column, matrix.columns());
  }
}
