package dev.tendril.algorithms.flow;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Condensed;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.Arrays;
import java.util.OptionalLong;

/**
 * Finds the lightest set of edges whose removal splits a graph, ignoring direction. Weights must
 * not be negative. A graph that is split already has a cut of weight 0.
 *
 * <p>The exact method merges the nodes that a maximum-adjacency order shows no lighter cut to
 * separate (Nagamochi, Ono and Ibaraki, 1994): O(nm log n) time at worst, and usually a few passes.
 * The random one is Karger and Stein's recursive contraction (1996), in parallel trials of O(n²
 * log² n) time, enough of them to miss the minimum less than once in a million runs. Both hold a
 * copy of the graph, O(n + m) memory.
 */
public final class MinCut implements Algorithm<Cut> {
  private final Adjacency graph;
  private OptionalLong seed = OptionalLong.empty();

  private MinCut(Adjacency graph) {
    this.graph = graph;
  }

  public static MinCut of(Adjacency graph) {
    return new MinCut(graph);
  }

  /** Chooses the random method. The same seed gives the same cut. */
  public MinCut random(long seed) {
    this.seed = OptionalLong.of(seed);
    return this;
  }

  @Override
  public Cut run(Execution execution) {
    int copies = seed.isPresent() ? 1 + 3 * execution.threads() : 1;
    Memory.require(execution, "Finding a minimum cut", graph, 96 * copies, 48 * copies);
    int[] nodes = graph.nodes().stream().toArray();
    Checks.atLeast(2, nodes.length, "The number of nodes to cut apart");
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    Contraction cut =
        new Contraction(Condensed.of(graph, nodes, execution), Double.MAX_VALUE, execution);
    cut.separateComponents();
    if (seed.isPresent()) {
      KargerStein.finish(cut, seed.getAsLong(), execution);
    } else {
      cut.finishExactly();
    }
    int[] sides = new int[graph.nodeLimit()];
    Arrays.fill(sides, -1);
    for (int i = 0; i < nodes.length; i++) {
      sides[nodes[i]] = cut.isOnSide(i) ? 1 : 0;
    }
    return new Cut(cut.lightest(), Partition.byLabel(sides));
  }
}
