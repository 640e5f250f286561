package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Brings dense operands to one precision, and to the layout that the kernels write. */
final class DenseProducts {
  private DenseProducts() {}

  /** Adds a product to a destination that overlaps neither operand. */
  static void add(
      Kernels kernels,
      double alpha,
      DenseMatrix a,
      DenseMatrix b,
      DenseMatrix into,
      Execution execution) {
    if (into.rows == 0 || into.columns == 0 || a.columns == 0) {
      return;
    }
    if (into.columnStride != 1) {
      // Of a dense matrix's two strides, one is always 1.
      add(kernels, alpha, b.transpose(), a.transpose(), into.transpose(), execution);
    } else if (a instanceof FloatMatrix x
        && b instanceof FloatMatrix y
        && into instanceof FloatMatrix z) {
      if (y.columns == 1 && x.columnStride == 1) {
        float[] vector = y.toArray();
        forRows(
            x,
            execution,
            row ->
                z.data[z.index(row, 0)] +=
                    (float) alpha * kernels.dot(x.data, x.index(row, 0), vector, 0, vector.length));
      } else {
        kernels.addProduct((float) alpha, x, y, z, execution);
      }
    } else if (into instanceof DoubleMatrix z) {
      DoubleMatrix x = doubles(a);
      if (b.columns == 1 && x.columnStride == 1) {
        double[] vector = b.toDense().data;
        forRows(
            x,
            execution,
            row ->
                z.data[z.index(row, 0)] +=
                    alpha * kernels.dot(x.data, x.index(row, 0), vector, 0, vector.length));
      } else {
        kernels.addProduct(alpha, x, doubles(b), z, execution);
      }
    } else {
      DoubleMatrix exact = into.toDense();
      add(kernels, alpha, a, b, exact, execution);
      into.set(exact);
    }
  }

  private static void forRows(DenseMatrix matrix, Execution execution, IntConsumer action) {
    Workers.forEach(
        execution,
        matrix.rows,
        1 + (1 << 17) / matrix.columns,
        (from, to) -> IntStream.range(from, to).forEach(action));
  }

  private static DoubleMatrix doubles(DenseMatrix matrix) {
    return matrix instanceof DoubleMatrix doubles ? doubles : matrix.toDense();
  }
}
