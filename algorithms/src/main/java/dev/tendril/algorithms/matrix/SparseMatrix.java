package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A matrix that holds only some entries, and is zero elsewhere. It never changes. */
public abstract sealed class SparseMatrix implements Matrix
    permits CsrMatrix, CscMatrix, BooleanMatrix, SparseVector, GraphMatrix, SparseView {
  final int rows;
  final int columns;

  SparseMatrix(int rows, int columns) {
    Shapes.requireSize(rows, columns);
    this.rows = rows;
    this.columns = columns;
  }

  /** Visits the non-zero entries of a valid range. */
  abstract void forEachIn(
      int fromRow, int toRow, int fromColumn, int toColumn, EntryVisitor visitor);

  /** Adds {@code alpha} times this matrix times {@code x} to {@code y}, which is another array. */
  void addProduct(double alpha, double[] x, double[] y, Execution execution) {
    forEachNonZero((row, column, value) -> y[row] += alpha * value * x[column]);
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final double get(int row, int column) {
    Shapes.requireEntry(this, row, column);
    double[] found = {0};
    forEachIn(row, row + 1, column, column + 1, (i, j, value) -> found[0] = value);
    return found[0];
  }

  @Override
  public final void forEachNonZero(EntryVisitor visitor) {
    forEachIn(0, rows, 0, columns, visitor);
  }

  @Override
  public SparseMatrix transpose() {
    return new SparseView(this, 0, 0, columns, rows, true);
  }

  @Override
  public final SparseMatrix slice(int fromRow, int toRow, int fromColumn, int toColumn) {
    Shapes.requireRange(this, fromRow, toRow, fromColumn, toColumn);
    return part(fromRow, fromColumn, toRow - fromRow, toColumn - fromColumn);
  }

  SparseMatrix part(int firstRow, int firstColumn, int rowCount, int columnCount) {
    return new SparseView(this, firstRow, firstColumn, rowCount, columnCount, false);
  }

  /** Returns a function of each non-zero entry; the zeros stay. */
  public final CsrMatrix mapNonZeros(DoubleUnaryOperator function) {
    CsrMatrix csr = toCsr();
    double[] mapped =
        Arrays.stream(csr.values).map(x -> x == 0 ? 0 : function.applyAsDouble(x)).toArray();
    return new CsrMatrix(rows, columns, csr.starts, csr.indexes, mapped);
  }

  @Override
  public final String toString() {
    return MatrixText.of(this);
  }
}
