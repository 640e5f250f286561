package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** Operations on any mix of dense and sparse matrices. */
public final class Matrices {
  private Matrices() {}

  /**
   * Returns {@code "vector"} and the width in bits, or {@code "plain"}: what dense kernels run on.
   */
  public static String kernels() {
    return Kernels.BEST.name();
  }

  /** The sum is sparse if both are. */
  public static Matrix add(Matrix a, Matrix b) {
    return combine("add", a, b, Double::sum);
  }

  public static Matrix subtract(Matrix a, Matrix b) {
    return combine("subtract", a, b, (x, y) -> x - y);
  }

  private static Matrix combine(
      String operation, Matrix a, Matrix b, DoubleBinaryOperator function) {
    Shapes.requireSame(operation, a, b);
    if (a instanceof SparseMatrix && b instanceof SparseMatrix) {
      SparseBuilder sum = new SparseBuilder(a.rows(), a.columns());
      a.forEachNonZero(sum::add);
      b.forEachNonZero(
          (row, column, value) -> sum.add(row, column, function.applyAsDouble(0, value)));
      return sum.toCsr();
    }
    DenseMatrix result = zerosFor(a, b, a.rows(), a.columns());
    result.set(a);
    b.forEachNonZero(
        (i, j, value) -> result.set(i, j, function.applyAsDouble(result.get(i, j), value)));
    return result;
  }

  /** Writes a function of each pair of entries into a destination. */
  public static void combine(
      DenseMatrix a, DenseMatrix b, DoubleBinaryOperator function, DenseMatrix into) {
    Shapes.requireSame("combine", a, b);
    Shapes.requireDestination(into, a.rows, a.columns);
    DenseMatrix left = apartFrom(into, a);
    DenseMatrix right = apartFrom(into, b);
    for (int i = 0; i < into.rows; i++) {
      for (int j = 0; j < into.columns; j++) {
        into.put(
            into.index(i, j),
            function.applyAsDouble(left.at(left.index(i, j)), right.at(right.index(i, j))));
      }
    }
  }

  /** An operand that lies exactly on the destination is read before it is written. */
  private static DenseMatrix apartFrom(DenseMatrix into, DenseMatrix operand) {
    boolean same =
        operand.offset == into.offset
            && operand.rowStride == into.rowStride
            && operand.columnStride == into.columnStride;
    return !same && into.sharesArrayWith(operand) ? operand.copy() : operand;
  }

  /** The result is sparse if either is. */
  public static Matrix multiplyElements(Matrix a, Matrix b) {
    Shapes.requireSame("multiply the elements of", a, b);
    return b instanceof SparseMatrix
        ? onEntriesOf(b, a, (x, y) -> x * y)
        : onEntriesOf(a, b, (x, y) -> x * y);
  }

  /** The result is sparse if the first is, and its zeros then stay zero even where the other is. */
  public static Matrix divideElements(Matrix a, Matrix b) {
    Shapes.requireSame("divide the elements of", a, b);
    return onEntriesOf(a, b, (x, y) -> x / y);
  }

  private static Matrix onEntriesOf(Matrix a, Matrix b, DoubleBinaryOperator function) {
    Matrix other = b instanceof SparseMatrix ? b.toCsr() : b;
    if (a instanceof SparseMatrix) {
      SparseBuilder result = new SparseBuilder(a.rows(), a.columns());
      a.forEachNonZero(
          (i, j, value) -> result.add(i, j, function.applyAsDouble(value, other.get(i, j))));
      return result.toCsr();
    }
    DenseMatrix result = zerosFor(a, b, a.rows(), a.columns());
    result.set(other);
    combine((DenseMatrix) a, result, function, result);
    return result;
  }

  public static Matrix scale(Matrix a, double factor) {
    if (a instanceof SparseMatrix sparse) {
      return sparse.mapNonZeros(value -> value * factor);
    }
    DenseMatrix scaled = ((DenseMatrix) a).copy();
    scaled.apply(value -> value * factor);
    return scaled;
  }

  /** Puts two matrices side by side. The result is sparse if either is. */
  public static Matrix augment(Matrix a, Matrix b) {
    Shapes.require(a.rows() == b.rows(), "augment", a, b, "they need as many rows");
    return joined(a, b, 0, a.columns());
  }

  /** Puts one matrix above another. The result is sparse if either is. */
  public static Matrix stack(Matrix a, Matrix b) {
    Shapes.require(a.columns() == b.columns(), "stack", a, b, "they need as many columns");
    return joined(a, b, a.rows(), 0);
  }

  private static Matrix joined(Matrix a, Matrix b, int down, int right) {
    int rows = Memory.arrayLength("The joined matrix", (long) down + b.rows());
    int columns = Memory.arrayLength("The joined matrix", (long) right + b.columns());
    if (a instanceof DenseMatrix && b instanceof DenseMatrix) {
      DenseMatrix both = zerosFor(a, b, rows, columns);
      both.slice(0, a.rows(), 0, a.columns()).set(a);
      both.slice(down, rows, right, columns).set(b);
      return both;
    }
    SparseBuilder both = new SparseBuilder(rows, columns);
    a.forEachNonZero(both::add);
    b.forEachNonZero((row, column, value) -> both.add(row + down, column + right, value));
    return both.toCsr();
  }

  /** The product is sparse if both are. */
  public static Matrix multiply(Matrix a, Matrix b) {
    return multiply(a, b, Execution.defaults());
  }

  public static Matrix multiply(Matrix a, Matrix b, Execution execution) {
    requireProduct(a, b);
    if (a instanceof SparseMatrix && b instanceof SparseMatrix) {
      return SparseProducts.multiply(a.toCsr(), b.toCsr(), execution);
    }
    Memory.require(execution, "The product", (double) Double.BYTES * a.rows() * b.columns());
    DenseMatrix product = zerosFor(a, b, a.rows(), b.columns());
    addProduct(1, a, b, product, execution);
    return product;
  }

  /** Writes a product into a destination. */
  public static void multiply(Matrix a, Matrix b, DenseMatrix into, Execution execution) {
    requireProduct(a, b);
    Shapes.requireDestination(into, a.rows(), b.columns());
    Matrix left = copyIfShared(a, into);
    Matrix right = copyIfShared(b, into);
    into.clear();
    addProduct(1, left, right, into, execution);
  }

  /**
   * Adds {@code alpha} times a product to a destination. With {@code a.transpose()} and a vector
   * this is alpha·Aᵀ·x, for which nothing is copied.
   */
  public static void addProduct(
      double alpha, Matrix a, Matrix b, DenseMatrix into, Execution execution) {
    requireProduct(a, b);
    Shapes.requireDestination(into, a.rows(), b.columns());
    Matrix left = copyIfShared(a, into);
    Matrix right = copyIfShared(b, into);
    if (left instanceof DenseMatrix x && right instanceof DenseMatrix y) {
      DenseProducts.add(Kernels.BEST, alpha, x, y, into, execution);
    } else {
      SparseProducts.add(alpha, left, right, into, execution);
    }
  }

  private static Matrix copyIfShared(Matrix operand, DenseMatrix into) {
    return into.sharesArrayWith(operand) ? ((DenseMatrix) operand).copy() : operand;
  }

  private static void requireProduct(Matrix a, Matrix b) {
    Shapes.require(
        a.columns() == b.rows(),
        "multiply",
        a,
        b,
        "the first needs as many columns as the second has rows");
  }

  /**
   * Solves A·X = B: exactly if A is square, by least squares if it is tall, and with the least norm
   * if it is wide.
   *
   * @throws SingularMatrixException if A does not have full rank
   */
  public static DoubleMatrix solve(Matrix a, Matrix b) {
    Shapes.require(a.rows() == b.rows(), "solve for", a, b, "they need as many rows");
    return Solver.solve(a, b);
  }

  /** Returns an orthogonal matrix, drawn uniformly by orthonormalising Gaussian rows. */
  public static DoubleMatrix randomOrthogonal(int size, long seed) {
    Shapes.denseLength(size, size, 2 * Double.BYTES);
    Random random = new Random(seed);
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      Arrays.setAll(row, j -> random.nextGaussian());
      // A second round removes what rounding left of the earlier rows.
      for (int k = 0; k < 2 * i; k++) {
        double[] earlier = rows[k % i];
        double share = dot(row, earlier);
        Arrays.setAll(row, j -> row[j] - share * earlier[j]);
      }
      double norm = Math.sqrt(dot(row, row));
      Arrays.setAll(row, j -> row[j] / norm);
    }
    return DoubleMatrix.of(rows);
  }

  private static double dot(double[] a, double[] b) {
    return Kernels.BEST.dot(a, 0, b, 0, a.length);
  }

  private static DenseMatrix zerosFor(Matrix a, Matrix b, int rows, int columns) {
    return a instanceof FloatMatrix && b instanceof FloatMatrix
        ? FloatMatrix.zeros(rows, columns)
        : DoubleMatrix.zeros(rows, columns);
  }
}
