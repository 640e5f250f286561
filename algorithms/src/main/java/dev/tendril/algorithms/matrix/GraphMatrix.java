package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;

/**
 * A graph's adjacency matrix, read in place. Rows and columns are node ids, and parallel edges add
 * their weights.
 */
public final class GraphMatrix extends SparseMatrix {
  private static final int ROWS_PER_TASK = 1 << 12;

  private final Adjacency graph;

  private GraphMatrix(Adjacency graph) {
    super(graph.nodeLimit(), graph.nodeLimit());
    this.graph = graph;
  }

  public static GraphMatrix of(Adjacency graph) {
    return new GraphMatrix(graph);
  }

  @Override
  void forEachIn(int fromRow, int toRow, int fromColumn, int toColumn, EntryVisitor visitor) {
    Neighbors edges = graph.outgoing();
    for (int row = fromRow; row < toRow; row++) {
      int degree = edges.moveTo(row);
      if (degree == 0) {
        continue;
      }
      var sums = new Int2DoubleLinkedOpenHashMap(degree);
      for (int i = 0; i < degree; i++) {
        if (edges.get(i) >= fromColumn && edges.get(i) < toColumn) {
          sums.addTo(edges.get(i), edges.weight(i));
        }
      }
      for (var entry : sums.int2DoubleEntrySet()) {
        if (entry.getDoubleValue() != 0) {
          visitor.visit(row, entry.getIntKey(), entry.getDoubleValue());
        }
      }
    }
  }

  @Override
  void addProduct(double alpha, double[] x, double[] y, Execution execution) {
    Workers.forEach(
        execution,
        rows,
        ROWS_PER_TASK,
        (from, to) -> {
          Neighbors edges = graph.outgoing();
          for (int row = from; row < to; row++) {
            double sum = 0;
            for (int i = 0, degree = edges.moveTo(row); i < degree; i++) {
              sum += edges.weight(i) * x[edges.get(i)];
            }
            y[row] += alpha * sum;
          }
        });
  }

  @Override
  public GraphMatrix transpose() {
    return new GraphMatrix(graph.reversed());
  }
}
