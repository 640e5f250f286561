package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.ConvergenceException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.NeighborBuffer;
import dev.tendril.algorithms.internal.RowBatch;
import dev.tendril.algorithms.internal.Workers;
import java.util.BitSet;

/** Multiplies a graph's adjacency matrix by vectors, in place and in parallel. */
final class RowSums {
  private static final int NODES_PER_TASK = 1 << 11;

  private final Adjacency graph;
  private final Execution execution;

  RowSums(Adjacency graph, Execution execution) {
    this.graph = graph;
    this.execution = execution;
  }

  /** Gives each node the weighted sum of the values at the far ends of its outgoing edges. */
  void multiply(double[] values, double[] sums) {
    Workers.forEachWith(
        execution,
        sums.length,
        NODES_PER_TASK,
        () -> graph.isWeighted() ? weighted(values, sums) : plain(values, sums));
  }

  private Workers.Task weighted(double[] values, double[] sums) {
    NeighborBuffer row = new NeighborBuffer(graph.outgoing());
    return (from, to) -> {
      for (int node = from; node < to; node++) {
        int degree = row.moveTo(node);
        int[] ends = row.ends();
        double[] weights = row.weights();
        double sum = 0;
        for (int i = 0; i < degree; i++) {
          sum += weights[i] * values[ends[i]];
        }
        sums[node] = sum;
      }
    };
  }

  private Workers.Task plain(double[] values, double[] sums) {
    RowBatch rows = new RowBatch(graph.outgoing());
    return (from, to) -> {
      for (int start = from; start < to; start += RowBatch.CAPACITY) {
        int first = start;
        rows.moveTo(start, Math.min(to, start + RowBatch.CAPACITY));
        rows.forEachRun(
            (fromPlace, toPlace, offsets, ends) -> {
              for (int place = fromPlace; place < toPlace; place++) {
                double sum = 0;
                for (int at = offsets[place], end = offsets[place + 1]; at < end; at++) {
                  sum += values[ends[at]];
                }
                sums[first + place] = sum;
              }
            });
      }
    };
  }

  /** Returns 1 for each node, and 0 for each id that is none. */
  static double[] ones(BitSet nodes, int limit) {
    double[] ones = new double[limit];
    nodes.stream().forEach(node -> ones[node] = 1);
    return ones;
  }

  /** Scales a vector to length 1, unless it is zero, and returns the length that it had. */
  static double normalize(double[] vector) {
    double squares = 0;
    for (double value : vector) {
      squares += value * value;
    }
    double length = Math.sqrt(squares);
    if (!Double.isFinite(length)) {
      throw new ConvergenceException(
          "The scores overflow, and so cannot converge. Scale the weights down.");
    }
    if (length > 0) {
      scale(vector, 1 / length);
    }
    return length;
  }

  static void scale(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
  }
}
