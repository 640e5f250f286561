package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;

/** Compressed sparse columns, which are the rows of the transpose. */
@SuppressWarnings("ArgumentSelectionDefectChecker") // Rows and columns change places.
public final class CscMatrix extends SparseMatrix {
  private final CsrMatrix transposed;

  CscMatrix(CsrMatrix transposed) {
    super(transposed.columns, transposed.rows);
    this.transposed = transposed;
  }

  /** Does for columns what {@link CsrMatrix#of} does for rows. */
  public static CscMatrix of(
      int rows, int columns, int[] starts, int[] rowIndexes, double[] values) {
    return new CscMatrix(CsrMatrix.of(columns, rows, starts, rowIndexes, values));
  }

  @Override
  void forEachIn(int fromRow, int toRow, int fromColumn, int toColumn, EntryVisitor visitor) {
    transposed.forEachIn(
        fromColumn,
        toColumn,
        fromRow,
        toRow,
        (column, row, value) -> visitor.visit(row, column, value));
  }

  @Override
  void addProduct(double alpha, double[] x, double[] y, Execution execution) {
    for (int column = 0, at = 0; column < columns; column++) {
      double factor = alpha * x[column];
      for (int end = transposed.starts[column + 1]; at < end; at++) {
        y[transposed.indexes[at]] += factor * transposed.values[at];
      }
    }
  }

  @Override
  public CsrMatrix transpose() {
    return transposed;
  }

  @Override
  public CsrMatrix toCsr() {
    return transposed.flipped();
  }
}
