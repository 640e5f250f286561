package dev.tendril.algorithms.matrix;

/** Compressed sparse rows without values: each entry that is held is 1. */
public final class BooleanMatrix extends SparseMatrix {
  private final int[] starts;
  private final int[] indexes;

  private BooleanMatrix(int rows, int columns, int[] starts, int[] indexes) {
    super(rows, columns);
    this.starts = starts;
    this.indexes = indexes;
  }

  /** Checks arrays and takes them over, as {@link CsrMatrix#of} does. */
  public static BooleanMatrix of(int rows, int columns, int[] starts, int[] columnIndexes) {
    return CsrMatrix.validate(rows, columns, starts, columnIndexes)
        ? new BooleanMatrix(rows, columns, starts, columnIndexes)
        : patternOf(CsrMatrix.collect(rows, columns, starts, columnIndexes, at -> 1).toCsr());
  }

  /** Returns where a matrix is not zero. */
  public static BooleanMatrix patternOf(Matrix matrix) {
    CsrMatrix csr = matrix.slice(0, matrix.rows(), 0, matrix.columns()).toCsr();
    return new BooleanMatrix(csr.rows, csr.columns, csr.starts, csr.indexes);
  }

  @Override
  void forEachIn(int fromRow, int toRow, int fromColumn, int toColumn, EntryVisitor visitor) {
    for (int row = fromRow; row < toRow; row++) {
      int end = starts[row + 1];
      for (int at = CsrMatrix.firstAtLeast(indexes, starts[row], end, fromColumn);
          at < end && indexes[at] < toColumn;
          at++) {
        visitor.visit(row, indexes[at], 1);
      }
    }
  }
}
