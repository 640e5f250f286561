package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NearestFirst;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;

/**
 * Scores each node by the inverse of its mean distance to the nodes it reaches, times the share of
 * the other nodes that it reaches (Wasserman and Faust, 1994). A node whose distances sum to 0
 * scores 0. Weights are distances, and must not be negative.
 *
 * <p>One search from each node, in parallel. O(n (n + m)) time, with a logarithmic factor for
 * weights; O(n) memory a thread.
 */
public final class Closeness implements Algorithm<NodeScores> {
  private static final int SOURCES_PER_TASK = 16;

  private final Adjacency graph;

  private Closeness(Adjacency graph) {
    this.graph = graph;
  }

  public static Closeness of(Adjacency graph) {
    return new Closeness(graph);
  }

  @Override
  public NodeScores run(Execution execution) {
    int perNode = 12 + execution.threads() * NearestFirst.BYTES_PER_NODE;
    Memory.require(execution, "Closeness", graph, perNode, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    int[] nodes = graph.nodes().stream().toArray();
    double[] scores = new double[graph.nodeLimit()];
    Workers.forEachWith(
        execution,
        nodes.length,
        SOURCES_PER_TASK,
        () -> {
          NearestFirst search = new NearestFirst(graph, execution);
          return (from, to) -> {
            for (int i = from; i < to; i++) {
              scores[nodes[i]] = score(search, nodes[i], nodes.length - 1);
            }
          };
        });
    return NodeScores.wrap(graph.nodes(), scores);
  }

  private static double score(NearestFirst search, int node, int others) {
    int reached = search.search(node) - 1;
    double sum = 0;
    for (int rank = 1; rank <= reached; rank++) {
      sum += search.distance(search.node(rank));
    }
    return sum == 0 ? 0 : reached / sum * reached / others;
  }
}
