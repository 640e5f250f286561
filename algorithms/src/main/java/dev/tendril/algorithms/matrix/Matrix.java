package dev.tendril.algorithms.matrix;

/** A rectangle of numbers. {@link Matrices} has the operations on them. */
public sealed interface Matrix permits DenseMatrix, SparseMatrix {
  /** Receives entries. */
  interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  int rows();

  int columns();

  double get(int row, int column);

  /** Visits each entry that is not zero once, in an order that depends on the kind of matrix. */
  void forEachNonZero(EntryVisitor visitor);

  /** Returns a view with rows and columns exchanged. */
  Matrix transpose();

  /** Returns a view of a range of rows and columns. */
  Matrix slice(int fromRow, int toRow, int fromColumn, int toColumn);

  default Matrix row(int row) {
    return slice(row, row + 1, 0, columns());
  }

  default Matrix column(int column) {
    return slice(0, rows(), column, column + 1);
  }

  /** Returns a dense copy. */
  default DoubleMatrix toDense() {
    DoubleMatrix dense = DoubleMatrix.zeros(rows(), columns());
    forEachNonZero(dense::set);
    return dense;
  }

  /** Returns the non-zero entries by rows: this very matrix if it is in that form. */
  default CsrMatrix toCsr() {
    SparseBuilder builder = new SparseBuilder(rows(), columns());
    forEachNonZero(builder::add);
    return builder.toCsr();
  }

  /** Returns the non-zero entries by columns: this very matrix if it is in that form. */
  default CscMatrix toCsc() {
    return transpose().toCsr().transpose();
  }

  /** Tells whether the other has the same shape, and entries within an absolute tolerance. */
  default boolean isCloseTo(Matrix other, double tolerance) {
    if (rows() != other.rows() || columns() != other.columns()) {
      return false;
    }
    boolean[] close = {true};
    forEachNonZero((i, j, x) -> close[0] &= Scalars.withinAbsolute(x, other.get(i, j), tolerance));
    other.forEachNonZero((i, j, x) -> close[0] &= Scalars.withinAbsolute(x, get(i, j), tolerance));
    return close[0];
  }

  /** Tells whether the other has the same entries, however it stores them. NaN equals nothing. */
  default boolean isEqualTo(Matrix other) {
    return isCloseTo(other, 0);
  }

  default boolean isSymmetric() {
    return isEqualTo(transpose());
  }

  default boolean isUpperTriangular() {
    boolean[] upper = {true};
    forEachNonZero((row, column, value) -> upper[0] &= row <= column);
    return upper[0];
  }

  default boolean isLowerTriangular() {
    return transpose().isUpperTriangular();
  }
}
