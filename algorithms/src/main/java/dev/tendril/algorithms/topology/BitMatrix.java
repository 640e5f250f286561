package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.matrix.ShapeException;
import dev.tendril.algorithms.matrix.SparseBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A dense matrix over Z2, at a bit an entry. */
public final class BitMatrix {
  private final BitSet[] rows;
  private final int columns;

  BitMatrix(int rows, int columns) {
    Memory.require(
        Execution.defaults(),
        "A dense " + rows + "x" + columns + " matrix over Z2",
        rows * (48 + columns / 8.0));
    this.rows = Stream.generate(BitSet::new).limit(rows).toArray(BitSet[]::new);
    this.columns = columns;
  }

  /** Returns a matrix of whole numbers, such as a boundary map, modulo 2. */
  public static BitMatrix of(Matrix matrix) {
    BitMatrix bits = new BitMatrix(matrix.rows(), matrix.columns());
    matrix.forEachNonZero(
        (row, column, value) -> {
          Checks.that(value % 1 == 0, "Each entry must be a whole number", value);
          bits.rows[row].set(column, value % 2 != 0);
        });
    return bits;
  }

  public static BitMatrix identity(int size) {
    BitMatrix identity = new BitMatrix(size, size);
    IntStream.range(0, size).forEach(i -> identity.rows[i].set(i));
    return identity;
  }

  public int rows() {
    return rows.length;
  }

  public int columns() {
    return columns;
  }

  public boolean get(int row, int column) {
    return rows[row].get(Objects.checkIndex(column, columns));
  }

  public boolean isZero() {
    return Arrays.stream(rows).allMatch(BitSet::isEmpty);
  }

  public BitMatrix multiply(BitMatrix other) {
    if (columns != other.rows()) {
      throw new ShapeException(
          "Cannot multiply a %dx%d and a %dx%d matrix."
              .formatted(rows(), columns, other.rows(), other.columns));
    }
    BitMatrix product = new BitMatrix(rows(), other.columns);
    for (int row = 0; row < rows.length; row++) {
      BitSet sum = product.rows[row];
      rows[row].stream().forEach(column -> sum.xor(other.rows[column]));
    }
    return product;
  }

  @SuppressWarnings("ArgumentSelectionDefectChecker") // Rows and columns change places.
  public BitMatrix transpose() {
    BitMatrix flipped = new BitMatrix(columns, rows());
    IntStream.range(0, rows())
        .forEach(row -> rows[row].stream().forEach(column -> flipped.rows[column].set(row)));
    return flipped;
  }

  BitSet row(int row) {
    return rows[row];
  }

  /** Returns a copy whose rows are these of this one's. */
  BitMatrix select(int[] order) {
    BitMatrix selected = new BitMatrix(order.length, columns);
    IntStream.range(0, order.length).forEach(row -> selected.rows[row].or(rows[order[row]]));
    return selected;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BitMatrix that
        && columns == that.columns
        && Arrays.equals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(rows) + columns;
  }

  @Override
  public String toString() {
    SparseBuilder ones = new SparseBuilder(rows(), columns);
    IntStream.range(0, rows())
        .forEach(row -> rows[row].stream().forEach(column -> ones.add(row, column, 1)));
    return ones.toCsr().toString();
  }
}
