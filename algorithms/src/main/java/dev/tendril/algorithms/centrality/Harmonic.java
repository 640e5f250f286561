package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.ArrayDijkstra;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NearestFirst;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.WideSearch;
import dev.tendril.algorithms.internal.Workers;
import java.util.function.Supplier;

/**
 * Scores each node by the sum of the inverses of the distances to it from all others (Boldi and
 * Vigna, 2014). The scores are not normalised. Weights are distances, and must not be negative; a
 * node at distance 0 adds nothing.
 *
 * <p>A search from each node against the edges, in parallel, and without weights 64 at a time. O(n
 * (n + m)) time, with a logarithmic factor for weights; O(n) memory a thread, and with weights a
 * copy of the edges.
 */
public final class Harmonic implements Algorithm<NodeScores> {
  private final Adjacency back;

  private Harmonic(Adjacency graph) {
    back = graph.reversed();
  }

  public static Harmonic of(Adjacency graph) {
    return new Harmonic(graph);
  }

  @Override
  public NodeScores run(Execution execution) {
    int perNode = 12 + execution.threads() * NearestFirst.BYTES_PER_NODE;
    Memory.require(
        execution,
        "Harmonic centrality",
        back,
        perNode,
        back.isWeighted() ? ArrayDijkstra.BYTES_PER_ARC : 0);
    Weights.NOT_NEGATIVE.checkAll(back, execution);
    int[] nodes = back.nodes().stream().toArray();
    double[] scores = new double[back.nodeLimit()];
    Workers.forEachWith(
        execution,
        nodes.length,
        WideSearch.SOURCES,
        back.isWeighted()
            ? byWeights(nodes, scores, execution)
            : () -> byHops(nodes, scores, execution));
    return NodeScores.wrap(back.nodes(), scores);
  }

  private Workers.Task byHops(int[] nodes, double[] scores, Execution execution) {
    WideSearch search = new WideSearch(back, execution);
    return (from, to) ->
        search.run(nodes, from, to, (node, depth, count) -> scores[node] += (double) count / depth);
  }

  private Supplier<Workers.Task> byWeights(int[] nodes, double[] scores, Execution execution) {
    Supplier<ArrayDijkstra> searches = ArrayDijkstra.on(back, execution);
    return () -> {
      ArrayDijkstra search = searches.get();
      return (from, to) -> {
        for (int i = from; i < to; i++) {
          int node = nodes[i];
          search.search(node, distance -> scores[node] += distance > 0 ? 1 / distance : 0);
        }
      };
    };
  }
}
