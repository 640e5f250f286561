package dev.tendril.algorithms.matrix;

import java.util.function.DoubleUnaryOperator;

/** Entries in a flat array, with a stride between rows and one between columns. */
public abstract sealed class DenseMatrix implements Matrix permits DoubleMatrix, FloatMatrix {
  final int rows;
  final int columns;
  final int offset;
  final int rowStride;
  final int columnStride;

  DenseMatrix(int rows, int columns, int offset, int rowStride, int columnStride) {
    this.rows = rows;
    this.columns = columns;
    this.offset = offset;
    this.rowStride = rowStride;
    this.columnStride = columnStride;
  }

  abstract double at(int index);

  abstract void put(int index, double value);

  abstract boolean sharesArrayWith(Matrix other);

  abstract void clear();

  /** Returns a copy that lies row by row in an array of its own. */
  public abstract DenseMatrix copy();

  @Override
  public abstract DenseMatrix transpose();

  @Override
  public abstract DenseMatrix slice(int fromRow, int toRow, int fromColumn, int toColumn);

  /** Tells whether there are entries, and they lie row by row without gaps. */
  final boolean isContiguous() {
    return rows > 0
        && columns > 0
        && (columns == 1 || columnStride == 1)
        && (rows == 1 || rowStride == columns);
  }

  final int index(int row, int column) {
    return offset + row * rowStride + column * columnStride;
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
    return at(index(row, column));
  }

  public final void set(int row, int column, double value) {
    Shapes.requireEntry(this, row, column);
    put(index(row, column), value);
  }

  /** Takes the entries of a matrix of the same shape. */
  public final void set(Matrix source) {
    Shapes.requireDestination(this, source.rows(), source.columns());
    if (source instanceof DenseMatrix dense) {
      DenseMatrix safe = sharesArrayWith(dense) ? dense.copy() : dense;
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          put(index(row, column), safe.at(safe.index(row, column)));
        }
      }
    } else {
      clear();
      source.forEachNonZero(this::set);
    }
  }

  public final void setRow(int row, double... values) {
    slice(row, row + 1, 0, columns).set(DoubleMatrix.vector(values).transpose());
  }

  public final void setColumn(int column, double... values) {
    transpose().setRow(column, values);
  }

  /** Replaces each entry with a function of it. */
  public final void apply(DoubleUnaryOperator function) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0, at = index(row, 0); column < columns; column++, at += columnStride) {
        put(at, function.applyAsDouble(at(at)));
      }
    }
  }

  @Override
  public final void forEachNonZero(EntryVisitor visitor) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double value = at(index(row, column));
        if (value != 0) {
          visitor.visit(row, column, value);
        }
      }
    }
  }

  /** Returns a copy in single precision. */
  public final FloatMatrix toFloat() {
    FloatMatrix single = FloatMatrix.zeros(rows, columns);
    single.set(this);
    return single;
  }

  @Override
  public final String toString() {
    return MatrixText.of(this);
  }
}
