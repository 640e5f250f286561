package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.SimpleCsr;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.storage.Direction;
import java.util.Arrays;

/**
 * A graph whose nodes all have features, and of which some have a class to learn from. Rows stand
 * for the graph's nodes by rising id. Immutable: it copies the edges, and the features that are not
 * zero.
 *
 * <p>Direction is ignored, parallel edges count as the heaviest of them, and each node gets one
 * loop of weight 1. Weights must not be negative.
 */
public final class GraphSamples {
  /** D^-1/2 (A + I) D^-1/2, which is symmetric. */
  final SparseRows mixing;

  final SparseRows features;
  final int width;

  /** Each row's class, or a negative number. */
  final int[] classes;

  private GraphSamples(SparseRows mixing, SparseRows features, int width, int[] classes) {
    this.mixing = mixing;
    this.features = features;
    this.width = width;
    this.classes = classes;
  }

  /** Returns samples without classes, which is enough to predict. */
  public static GraphSamples of(Adjacency graph, FloatMatrix features, Execution execution) {
    int[] nodes = graph.nodes().stream().toArray();
    Checks.atLeast(1, nodes.length, "The number of nodes");
    Checks.that(
        features.rows() == nodes.length,
        "The number of rows must be " + nodes.length,
        features.rows());
    ModelChecks.requireFinite(features);
    Memory.require(execution, "Copying the graph", graph, 32, graph.isUndirected() ? 24 : 48);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    int[] none = new int[nodes.length];
    Arrays.fill(none, -1);
    return new GraphSamples(
        mixing(graph, nodes, execution),
        SparseRows.of(features, execution),
        features.columns(),
        none);
  }

  /** Returns these samples with a class for each row, or a negative number where it is unknown. */
  public GraphSamples withClasses(int... classes) {
    Checks.that(
        classes.length == count(), "The number of classes must be " + count(), classes.length);
    return new GraphSamples(mixing, features, width, classes.clone());
  }

  public int count() {
    return classes.length;
  }

  private static SparseRows mixing(Adjacency graph, int[] nodes, Execution execution) {
    SimpleCsr rows = SimpleCsr.of(graph, Direction.BOTH, execution);
    double[] weights = rows.weights(graph.neighbors(Direction.BOTH), Math::max, execution);
    int[] rowOf = new int[graph.nodeLimit()];
    double[] scales = new double[rowOf.length];
    for (int row = 0; row < nodes.length; row++) {
      int node = nodes[row];
      rowOf[node] = row;
      scales[node] =
          1 / Math.sqrt(1 + Arrays.stream(weights, rows.starts[node], rows.starts[node + 1]).sum());
    }
    int[] starts = new int[nodes.length + 1];
    int[] columns =
        new int[Memory.arrayLength("Copying the graph", (long) weights.length + nodes.length)];
    float[] values = new float[columns.length];
    for (int row = 0, at = 0; row < nodes.length; starts[++row] = at) {
      int node = nodes[row];
      columns[at] = row;
      values[at++] = (float) (scales[node] * scales[node]);
      for (int arc = rows.starts[node]; arc < rows.starts[node + 1]; arc++) {
        columns[at] = rowOf[rows.ends[arc]];
        values[at++] = (float) (scales[node] * weights[arc] * scales[rows.ends[arc]]);
      }
    }
    return new SparseRows(starts, columns, values);
  }
}
