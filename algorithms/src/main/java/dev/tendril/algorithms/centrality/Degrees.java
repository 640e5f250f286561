package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.storage.Neighbors;

/**
 * Adds up the weights of the edges at each node, which without weights is their number. Parallel
 * edges count; a loop or an undirected edge counts once coming in and once going out.
 *
 * <p>O(n) time without weights and O(n + m) with them; O(n) memory.
 */
public final class Degrees implements Algorithm<NodeScores> {
  private static final int NODES_PER_TASK = 1 << 13;

  private final Adjacency graph;

  private Degrees(Adjacency graph) {
    this.graph = graph;
  }

  public static Degrees outgoing(Adjacency graph) {
    return new Degrees(graph);
  }

  public static Degrees incoming(Adjacency graph) {
    return new Degrees(graph.reversed());
  }

  @Override
  public NodeScores run(Execution execution) {
    Memory.require(execution, "Counting degrees", graph, 8, 0);
    Weights.FINITE.checkAll(graph, execution);
    return NodeScores.wrap(graph.nodes(), count(execution));
  }

  /** Returns the degrees by id. The caller has checked the weights. */
  double[] count(Execution execution) {
    double[] degrees = new double[graph.nodeLimit()];
    Workers.forEach(execution, degrees.length, NODES_PER_TASK, (a, b) -> count(degrees, a, b));
    return degrees;
  }

  private void count(double[] degrees, int from, int to) {
    Neighbors row = graph.outgoing();
    boolean weighted = graph.isWeighted();
    for (int node = from; node < to; node++) {
      int degree = row.moveTo(node);
      double sum = weighted ? 0 : degree;
      for (int i = 0; weighted && i < degree; i++) {
        sum += row.weight(i);
      }
      degrees[node] = sum;
    }
  }
}
