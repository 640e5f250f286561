package dev.tendril.engine.internal.stored;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.matrix.CsrMatrix;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.matrix.NodeMatrix;
import dev.tendril.algorithms.matrix.SparseMatrix;
import dev.tendril.storage.internal.layout.MatrixLayout;
import dev.tendril.storage.internal.layout.MatrixLayout.Form;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;

/** Turns matrices into the bytes of stored objects, and back. */
public final class StoredMatrices {
  private StoredMatrices() {}

  public static ByteBuffer toBytes(NodeMatrix source, Execution execution) {
    Matrix matrix = source.matrix();
    CsrMatrix sparse = matrix instanceof SparseMatrix ? matrix.toCsr() : null;
    int[] rowNodes = source.rowNodes();
    int[] columnNodes = source.columnNodes();
    MatrixLayout layout =
        new MatrixLayout(
            sparse != null
                ? Form.SPARSE
                : matrix instanceof FloatMatrix ? Form.FLOAT32 : Form.FLOAT64,
            matrix.rows(),
            matrix.columns(),
            rowNodes.length,
            columnNodes.length,
            sparse != null ? countNonZeros(sparse) : (long) matrix.rows() * matrix.columns());
    // The log holds a second copy until the commit is done.
    Memory.require(execution, "Storing the matrix", 2.0 * layout.byteCount());
    ByteBuffer bytes = layout.allocate();
    if (sparse != null) {
      putSparse(sparse, layout.structure(bytes), layout.doubles(bytes));
    } else if (matrix instanceof FloatMatrix floats) {
      layout.floats(bytes).put(floats.toArray());
    } else {
      layout.doubles(bytes).put(((DoubleMatrix) matrix).toArray());
    }
    layout.nodes(bytes).put(rowNodes).put(columnNodes);
    return bytes;
  }

  private static long countNonZeros(Matrix matrix) {
    long[] count = {0};
    matrix.forEachNonZero((row, column, value) -> count[0]++);
    return count[0];
  }

  private static void putSparse(CsrMatrix matrix, IntBuffer structure, DoubleBuffer values) {
    structure.position(matrix.rows() + 1);
    matrix.forEachNonZero(
        (row, column, value) -> {
          values.put(value);
          structure.put(column).put(row + 1, values.position());
        });
    for (int row = 1; row <= matrix.rows(); row++) {
      structure.put(row, Math.max(structure.get(row), structure.get(row - 1)));
    }
  }

  /** Returns a copy on the heap. */
  public static NodeMatrix read(ByteBuffer bytes, Execution execution) {
    MatrixLayout layout = MatrixLayout.of(bytes);
    Memory.require(execution, "Reading the matrix", layout.byteCount());
    IntBuffer nodes = layout.nodes(bytes);
    return NodeMatrix.of(
        entries(layout, bytes), take(nodes, layout.rowNodes()), take(nodes, layout.columnNodes()));
  }

  private static Matrix entries(MatrixLayout layout, ByteBuffer bytes) {
    int count = (int) layout.entries();
    if (layout.form() == Form.FLOAT32) {
      float[] values = new float[count];
      layout.floats(bytes).get(values);
      return FloatMatrix.wrap(layout.rows(), layout.columns(), values);
    }
    double[] values = new double[count];
    layout.doubles(bytes).get(values);
    if (layout.form() == Form.FLOAT64) {
      return DoubleMatrix.wrap(layout.rows(), layout.columns(), values);
    }
    IntBuffer structure = layout.structure(bytes);
    int[] starts = take(structure, layout.rows() + 1);
    return CsrMatrix.of(layout.rows(), layout.columns(), starts, take(structure, count), values);
  }

  private static int[] take(IntBuffer buffer, int count) {
    int[] taken = new int[count];
    buffer.get(taken);
    return taken;
  }
}
