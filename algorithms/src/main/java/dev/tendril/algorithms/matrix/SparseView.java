package dev.tendril.algorithms.matrix;

/** A range of a sparse matrix, perhaps transposed. A view of a view is one of the matrix itself. */
final class SparseView extends SparseMatrix {
  private final SparseMatrix base;

  /** Where the view starts, in the base's rows and columns. */
  private final int top;

  private final int left;
  private final boolean flipped;

  SparseView(SparseMatrix base, int top, int left, int rows, int columns, boolean flipped) {
    super(rows, columns);
    this.base = base;
    this.top = top;
    this.left = left;
    this.flipped = flipped;
  }

  @Override
  void forEachIn(int fromRow, int toRow, int fromColumn, int toColumn, EntryVisitor visitor) {
    if (flipped) {
      base.forEachIn(
          top + fromColumn,
          top + toColumn,
          left + fromRow,
          left + toRow,
          (i, j, value) -> visitor.visit(j - left, i - top, value));
    } else {
      base.forEachIn(
          top + fromRow,
          top + toRow,
          left + fromColumn,
          left + toColumn,
          (i, j, value) -> visitor.visit(i - top, j - left, value));
    }
  }

  @Override
  public SparseMatrix transpose() {
    return new SparseView(base, top, left, columns, rows, !flipped);
  }

  @Override
  SparseMatrix part(int firstRow, int firstColumn, int rowCount, int columnCount) {
    return new SparseView(
        base,
        top + (flipped ? firstColumn : firstRow),
        left + (flipped ? firstRow : firstColumn),
        rowCount,
        columnCount,
        flipped);
  }
}
