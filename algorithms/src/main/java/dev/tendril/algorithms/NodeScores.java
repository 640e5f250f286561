package dev.tendril.algorithms;

import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A number for each node. */
public final class NodeScores {
  private final BitSet nodes;
  private final double[] scores;

  private NodeScores(BitSet nodes, double[] scores) {
    this.nodes = nodes;
    this.scores = scores;
  }

  /** Takes over a set of nodes and an array indexed by id. Neither may change afterwards. */
  public static NodeScores wrap(BitSet nodes, double[] scores) {
    return new NodeScores(nodes, scores);
  }

  /** Returns all nodes, ascending. */
  public IntStream nodes() {
    return nodes.stream();
  }

  /** Returns a node's score, or 0 for an id that is no node. */
  public double score(int node) {
    return scores[node];
  }

  /** Returns the nodes with the highest scores, best first, and by id among equals. */
  public int[] top(int count) {
    Checks.atLeast(0, count, "The number of nodes");
    int[] order = nodes().toArray();
    IntArrays.stableSort(order, (a, b) -> Double.compare(scores[b], scores[a]));
    return Arrays.copyOf(order, Math.min(count, order.length));
  }
}
