package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.internal.SimpleRows;
import java.util.Arrays;

/** One sparse column, with the level 1 operations of Sparse BLAS on dense arrays of its length. */
public final class SparseVector extends SparseMatrix {
  private final int[] indexes;
  private final double[] values;

  private SparseVector(int length, int[] indexes, double[] values) {
    super(length, 1);
    this.indexes = indexes;
    this.values = values;
  }

  /** Takes over indexes in any order and their values, as {@link CsrMatrix#of} does. */
  public static SparseVector of(int length, int[] indexes, double[] values) {
    return of(CsrMatrix.of(1, length, new int[] {0, indexes.length}, indexes, values).transpose());
  }

  /** Returns the entries of a matrix of one column. */
  public static SparseVector of(Matrix column) {
    if (column.columns() != 1) {
      throw new ShapeException("A " + Shapes.of(column) + " matrix is not one column.");
    }
    CsrMatrix row = column.transpose().toCsr();
    return new SparseVector(row.columns, row.indexes, row.values);
  }

  /** Returns an array's entries at some indexes, which may come in any order. */
  public static SparseVector gather(double[] from, int[] indexes) {
    CsrMatrix.validate(1, from.length, new int[] {0, indexes.length}, indexes);
    int[] rising = indexes.clone();
    rising = Arrays.copyOf(rising, SimpleRows.sortDistinct(rising, rising.length));
    return new SparseVector(
        from.length, rising, Arrays.stream(rising).mapToDouble(i -> from[i]).toArray());
  }

  /**
   * Returns the entries of {@code from} at {@code indexes}, which may come in any order, and sets
   * them to zero in {@code from}.
   */
  public static SparseVector gatherAndZero(double[] from, int[] indexes) {
    SparseVector gathered = gather(from, indexes);
    Arrays.stream(indexes).forEach(index -> from[index] = 0);
    return gathered;
  }

  /** Writes the entries that are held into an array, and leaves its others. */
  public void scatter(double[] into) {
    requireLength(into);
    for (int i = 0; i < indexes.length; i++) {
      into[indexes[i]] = values[i];
    }
  }

  /** Adds a multiple of this vector to an array. */
  public void axpy(double alpha, double[] into) {
    requireLength(into);
    for (int i = 0; i < indexes.length; i++) {
      into[indexes[i]] += alpha * values[i];
    }
  }

  public double dot(double[] other) {
    requireLength(other);
    double sum = 0;
    for (int i = 0; i < indexes.length; i++) {
      sum += values[i] * other[indexes[i]];
    }
    return sum;
  }

  private void requireLength(double[] array) {
    Shapes.requireSame("combine", this, DoubleMatrix.vector(array));
  }

  @Override
  void forEachIn(int fromRow, int toRow, int fromColumn, int toColumn, EntryVisitor visitor) {
    int at = CsrMatrix.firstAtLeast(indexes, 0, indexes.length, fromRow);
    for (; fromColumn < toColumn && at < indexes.length && indexes[at] < toRow; at++) {
      if (values[at] != 0) {
        visitor.visit(indexes[at], 0, values[at]);
      }
    }
  }
}
