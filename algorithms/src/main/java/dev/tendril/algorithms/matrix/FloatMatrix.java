package dev.tendril.algorithms.matrix;

import java.util.Arrays;
import java.util.Objects;

/** A dense matrix of {@code float}s. */
public final class FloatMatrix extends DenseMatrix {
  final float[] data;

  private FloatMatrix(
      float[] data, int rows, int columns, int offset, int rowStride, int columnStride) {
    super(rows, columns, offset, rowStride, columnStride);
    this.data = data;
  }

  public static FloatMatrix zeros(int rows, int columns) {
    return wrap(rows, columns, new float[Shapes.denseLength(rows, columns, Float.BYTES)]);
  }

  /** Returns a view of an array that holds the entries row by row. */
  public static FloatMatrix wrap(int rows, int columns, float[] entries) {
    Shapes.requireSize(rows, columns);
    if ((long) rows * columns != entries.length) {
      throw new ShapeException(
          "A %dx%d matrix cannot have %d entries.".formatted(rows, columns, entries.length));
    }
    return new FloatMatrix(entries, rows, columns, 0, columns, 1);
  }

  /** Returns a view of an array as one column. */
  public static FloatMatrix vector(float... entries) {
    return wrap(entries.length, 1, entries);
  }

  /** Returns a copy of rows of equal length. */
  public static FloatMatrix of(float[]... rows) {
    FloatMatrix matrix = zeros(rows.length, rows.length == 0 ? 0 : rows[0].length);
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != matrix.columns) {
        throw new ShapeException(
            "Row %d has %d entries, and row 0 has %d."
                .formatted(row, rows[row].length, matrix.columns));
      }
      System.arraycopy(rows[row], 0, matrix.data, row * matrix.columns, matrix.columns);
    }
    return matrix;
  }

  /** Copies a row into an array, from a place in it on. */
  public void copyRow(int row, float[] into, int at) {
    int from = index(Objects.checkIndex(row, rows), 0);
    if (columnStride == 1) {
      System.arraycopy(data, from, into, at, columns);
      return;
    }
    for (int column = 0; column < columns; column++) {
      into[at + column] = data[from + column * columnStride];
    }
  }

  /** Returns a copy of the entries, row by row. */
  public float[] toArray() {
    return copy().data;
  }

  @Override
  public FloatMatrix copy() {
    FloatMatrix copy = zeros(rows, columns);
    for (int row = 0, to = 0; row < rows; row++) {
      for (int column = 0, from = index(row, 0); column < columns; column++, from += columnStride) {
        copy.data[to++] = data[from];
      }
    }
    return copy;
  }

  @Override
  public FloatMatrix transpose() {
    return new FloatMatrix(data, columns, rows, offset, columnStride, rowStride);
  }

  @Override
  public FloatMatrix slice(int fromRow, int toRow, int fromColumn, int toColumn) {
    Shapes.requireRange(this, fromRow, toRow, fromColumn, toColumn);
    return new FloatMatrix(
        data,
        toRow - fromRow,
        toColumn - fromColumn,
        index(fromRow, fromColumn),
        rowStride,
        columnStride);
  }

  @Override
  double at(int index) {
    return data[index];
  }

  @Override
  void put(int index, double value) {
    data[index] = (float) value;
  }

  @Override
  boolean sharesArrayWith(Matrix other) {
    return other instanceof FloatMatrix same && same.data == data;
  }

  @Override
  void clear() {
    if (isContiguous()) {
      Arrays.fill(data, offset, offset + rows * columns, 0);
      return;
    }
    FloatMatrix lines = columnStride == 1 ? this : transpose();
    for (int row = 0; row < lines.rows && lines.columns > 0; row++) {
      Arrays.fill(data, lines.index(row, 0), lines.index(row, lines.columns), 0);
    }
  }
}
