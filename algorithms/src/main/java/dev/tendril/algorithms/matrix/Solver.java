package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.LUDecomposition;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.linsol.LinearSolver;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.jspecify.annotations.Nullable;

/** Solves linear systems with EJML's LU and QR decompositions, dense or sparse as the matrix is. */
final class Solver {
  private Solver() {}

  static DoubleMatrix solve(Matrix a, Matrix b) {
    if (a.rows() == 0 || a.columns() == 0 || b.columns() == 0) {
      return DoubleMatrix.zeros(a.columns(), b.columns());
    }
    if (a.rows() < a.columns()) {
      // The solution of least norm lies in the span of the rows. In single precision, the rounding
      // of their products would hide that they depend on each other.
      Matrix rows = a instanceof FloatMatrix ? a.toDense() : a;
      DoubleMatrix weights = solve(Matrices.multiply(rows, rows.transpose()), b, a);
      return Matrices.multiply(rows.transpose(), weights).toDense();
    }
    return solve(a, b, a);
  }

  /** Columns are scaled to one size first, so that their units do not pass for dependence. */
  @SuppressWarnings("ArgumentSelectionDefectChecker") // Rows and columns change places.
  private static DoubleMatrix solve(Matrix a, Matrix b, Matrix asked) {
    boolean square = a.rows() == a.columns();
    double[] rowScales = square ? scales(a, null) : null;
    double[] scales = scales(a.transpose(), rowScales);
    DoubleMatrix right = b.toDense();
    for (int row = 0; rowScales != null && row < right.rows; row++) {
      double factor = rowScales[row];
      right.slice(row, row + 1, 0, right.columns).apply(value -> value * factor);
    }
    DoubleMatrix x = DoubleMatrix.zeros(a.columns(), b.columns());
    boolean solved;
    if (a instanceof SparseMatrix) {
      SparseBuilder byColumns = new SparseBuilder(a.columns(), a.rows());
      forEachScaled(
          a, rowScales, scales, (row, column, value) -> byColumns.add(column, row, value));
      solved =
          solve(
              square
                  ? LinearSolverFactory_DSCC.lu(FillReducing.NONE)
                  : LinearSolverFactory_DSCC.qr(FillReducing.NONE),
              sparse(byColumns.toCsr()),
              right,
              x);
    } else {
      Memory.require(Execution.defaults(), "Solving", 3.0 * Double.BYTES * a.rows() * a.columns());
      DoubleMatrix scaled = DoubleMatrix.zeros(a.rows(), a.columns());
      forEachScaled(a, rowScales, scales, scaled::set);
      solved =
          solve(
              square
                  ? LinearSolverFactory_DDRM.lu(a.rows())
                  : LinearSolverFactory_DDRM.qr(a.rows(), a.columns()),
              dense(scaled),
              right,
              x);
    }
    if (!solved) {
      throw new SingularMatrixException(asked);
    }
    Arrays.setAll(x.data, at -> x.data[at] * scales[at / x.columns]);
    return x;
  }

  private static <M extends DMatrix> boolean solve(
      LinearSolver<M, DMatrixRMaj> solver, M a, DoubleMatrix b, DoubleMatrix x) {
    if (!solver.setA(a)) {
      return false;
    }
    Object parts = solver.getDecomposition();
    DMatrix triangle =
        (DMatrix)
            (parts instanceof LUDecomposition<?> lu
                ? lu.getUpper(null)
                : ((QRDecomposition<?>) parts).getR(null, true));
    DoubleSummaryStatistics pivots =
        IntStream.range(0, x.rows)
            .mapToDouble(i -> Math.abs(triangle.get(i, i)))
            .summaryStatistics();
    if (pivots.getMin() <= pivots.getMax() * Math.ulp(1.0) * 4 * b.rows) {
      return false;
    }
    solver.solve(dense(b), dense(x));
    return true;
  }

  /** Returns for each row the power of two that brings its largest entry near 1. */
  private static double[] scales(Matrix a, double @Nullable [] columnScales) {
    double[] largest = new double[a.rows()];
    a.forEachNonZero(
        (row, column, value) -> {
          Checks.that(Double.isFinite(value), "Each entry of a system must be finite", value);
          double scaled = columnScales == null ? value : value * columnScales[column];
          largest[row] = Math.max(largest[row], Math.abs(scaled));
        });
    return Arrays.stream(largest)
        .map(value -> value == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(value)))
        .toArray();
  }

  private static void forEachScaled(
      Matrix a, double @Nullable [] rowScales, double[] scales, Matrix.EntryVisitor visitor) {
    a.forEachNonZero(
        (i, j, value) ->
            visitor.visit(i, j, value * (rowScales == null ? 1 : rowScales[i]) * scales[j]));
  }

  private static DMatrixRMaj dense(DoubleMatrix whole) {
    return DMatrixRMaj.wrap(whole.rows, whole.columns, whole.data);
  }

  private static DMatrixSparseCSC sparse(CsrMatrix transposed) {
    DMatrixSparseCSC csc = new DMatrixSparseCSC(transposed.columns, transposed.rows, 0);
    csc.col_idx = transposed.starts;
    csc.nz_rows = transposed.indexes;
    csc.nz_values = transposed.values;
    csc.nz_length = transposed.indexes.length;
    csc.indicesSorted = true;
    return csc;
  }
}
