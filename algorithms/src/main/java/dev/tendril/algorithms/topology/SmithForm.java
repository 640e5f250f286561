package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * The Smith normal form of a matrix A over Z2: U·A·V has ones on the first {@code rank} places of
 * its diagonal, and zeros elsewhere. It is dense and takes cubic time; {@link Homology} does
 * without.
 *
 * @param diagonal U·A·V
 * @param uInverse its first {@code rank} columns are a basis of A's image
 * @param v its columns from {@code rank} on are a basis of A's kernel
 */
public record SmithForm(
    BitMatrix diagonal, BitMatrix u, BitMatrix uInverse, BitMatrix v, int rank) {
  public static SmithForm of(BitMatrix matrix) {
    return of(matrix, Execution.defaults());
  }

  public static SmithForm of(BitMatrix matrix, Execution execution) {
    double side = (double) matrix.rows() + matrix.columns();
    Memory.require(execution, "The Smith normal form", side * side / 2);
    BitMatrix a = matrix.select(IntStream.range(0, matrix.rows()).toArray());
    BitMatrix u = BitMatrix.identity(a.rows());
    // These two take operations on columns, so they are kept transposed.
    BitMatrix inverse = BitMatrix.identity(a.rows());
    BitMatrix v = BitMatrix.identity(a.columns());
    IntArrayList pivotRows = new IntArrayList();
    IntArrayList pivotColumns = new IntArrayList();
    for (int row = 0; row < a.rows(); row++) {
      execution.monitor().checkCancelled();
      int column = a.row(row).nextSetBit(0);
      if (column < 0) {
        continue;
      }
      pivotRows.add(row);
      pivotColumns.add(column);
      for (int below = row + 1; below < a.rows(); below++) {
        if (a.row(below).get(column)) {
          a.row(below).xor(a.row(row));
          u.row(below).xor(u.row(row));
          inverse.row(row).xor(inverse.row(below));
        }
      }
      // The column now has no other one, so adding it to others changes this row alone.
      a.row(row).stream().skip(1).forEach(other -> v.row(other).xor(v.row(column)));
    }
    BitMatrix diagonal = new BitMatrix(a.rows(), a.columns());
    IntStream.range(0, pivotRows.size()).forEach(i -> diagonal.row(i).set(i));
    int[] rowOrder = pivotsFirst(pivotRows, a.rows());
    return new SmithForm(
        diagonal,
        u.select(rowOrder),
        inverse.select(rowOrder).transpose(),
        v.select(pivotsFirst(pivotColumns, a.columns())).transpose(),
        pivotRows.size());
  }

  private static int[] pivotsFirst(IntArrayList pivots, int count) {
    return IntStream.concat(pivots.intStream(), IntStream.range(0, count)).distinct().toArray();
  }
}
