package dev.tendril.bench.matrices;

import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.Map;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.FMatrixRMaj;
import org.ejml.data.IGrowArray;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.dense.row.CommonOps_MT_FDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.CommonOps_MT_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;
import org.ejml.sparse.csc.mult.Workspace_MT_DSCC;
import pabeles.concurrency.GrowArray;

/** EJML's side, on all cores and with its destinations and scratch space reused. */
final class OnEjml {
  private OnEjml() {}

  /** Takes the seconds for each measure, and the dense and the sparse size. */
  public static void main(String[] arguments) {
    Stopwatch watch = new Stopwatch(Double.parseDouble(arguments[0]));
    dense(watch, Integer.parseInt(arguments[1]));
    sparse(watch, Integer.parseInt(arguments[2]));
  }

  private static void dense(Stopwatch watch, int size) {
    DoubleMatrix a = Inputs.dense(size, size, 0);
    DoubleMatrix b = Inputs.dense(size, size, 1);
    FMatrixRMaj a32 = FMatrixRMaj.wrap(size, size, a.toFloat().toArray());
    FMatrixRMaj b32 = FMatrixRMaj.wrap(size, size, b.toFloat().toArray());
    FMatrixRMaj c32 = new FMatrixRMaj(size, size);
    watch.report(
        "float32",
        () -> CommonOps_MT_FDRM.mult(a32, b32, c32),
        c -> Inputs.digest(FloatMatrix.wrap(size, size, c.data)));
    DMatrixRMaj a64 = DMatrixRMaj.wrap(size, size, a.toArray());
    DMatrixRMaj b64 = DMatrixRMaj.wrap(size, size, b.toArray());
    DMatrixRMaj c64 = new DMatrixRMaj(size, size);
    watch.report(
        "float64",
        () -> CommonOps_MT_DDRM.mult(a64, b64, c64),
        c -> Inputs.digest(DoubleMatrix.wrap(size, size, c.data)));
  }

  /** Each product is timed in two ways, of which the faster counts. */
  private static void sparse(Stopwatch watch, int size) {
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(size, size, size * Inputs.ENTRIES_PER_ROW);
    Inputs.sparse(size).forEachNonZero(entries::addItem);
    DMatrixSparseCSC a = DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(size, size));
    DMatrixSparseCSC byRows = CommonOps_DSCC.transpose(a, null, null);
    double[] x = Inputs.dense(size, 1, 0).toArray();
    double[] y = new double[size];
    Map<String, Runnable> ways =
        Map.of(
            "vector", () -> MatrixVectorMult_DSCC.mult(a, x, 0, y, 0),
            "vector, other way", () -> MatrixVectorMult_DSCC.mult(x, 0, byRows, y, 0));
    ways.forEach(
        (name, way) ->
            watch.report(
                name,
                () -> {
                  way.run();
                  return DoubleMatrix.vector(y);
                },
                Inputs::digest));
    DMatrixSparseCSC square = new DMatrixSparseCSC(size, size);
    IGrowArray marks = new IGrowArray();
    DGrowArray sums = new DGrowArray();
    watch.report("sparse", () -> CommonOps_DSCC.mult(a, a, square, marks, sums), OnEjml::digest);
    GrowArray<Workspace_MT_DSCC> scratch = new GrowArray<>(Workspace_MT_DSCC::new);
    watch.report(
        "sparse, other way", () -> CommonOps_MT_DSCC.mult(a, a, square, scratch), OnEjml::digest);
  }

  private static double digest(DMatrixSparseCSC matrix) {
    double sum = 0;
    for (int column = 0; column < matrix.numCols; column++) {
      for (int at = matrix.col_idx[column]; at < matrix.col_idx[column + 1]; at++) {
        sum += Inputs.share(matrix.nz_rows[at], column, matrix.nz_values[at]);
      }
    }
    return sum;
  }
}
