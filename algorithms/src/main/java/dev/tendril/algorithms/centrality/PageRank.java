package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Scores each node by the share of time a random walker spends on it. The scores sum to 1.
 *
 * <p>The walker leaves by an edge in proportion to its weight, which must not be negative, so
 * parallel edges and loops count. At a node with no weight to leave by, it restarts. Power
 * iteration (Page and others, 1999) from the restart distribution, each node pulling from its
 * incoming row, in parallel. O(n + m) time an iteration, O(n) memory.
 *
 * <p>On a large graph without weights, only the changes travel along the edges, in single
 * precision, and each iteration makes up for the rounding of the one before. That leaves scores
 * that have converged as they are, and those of the first iterations right to about 7 digits.
 */
public final class PageRank implements Algorithm<NodeScores> {
  /** Up to about here, a double for each node fits a core's cache. */
  private static final int CACHED_NODES = 1 << 18;

  private final Adjacency graph;
  private double damping = 0.85;
  private double tolerance = 1e-9;
  private int iterations = -1;
  private final BitSet restarts = new BitSet();

  private PageRank(Adjacency graph) {
    this.graph = graph;
  }

  public static PageRank of(Adjacency graph) {
    return new PageRank(graph);
  }

  /**
   * Sets the chance of going on without a restart: 0.85 unless set. 1 needs {@link #iterations}.
   */
  public PageRank damping(double damping) {
    Checks.that(damping >= 0 && damping <= 1, "The damping must lie between 0 and 1", damping);
    this.damping = damping;
    return this;
  }

  /** Stops once an iteration changes the scores by less than this in all: 1e-9 unless set. */
  public PageRank tolerance(double tolerance) {
    Checks.that(tolerance >= 0, "The tolerance must be at least 0", tolerance);
    this.tolerance = tolerance;
    return this;
  }

  /** Runs exactly this many iterations, whatever the tolerance. */
  public PageRank iterations(int iterations) {
    Checks.atLeast(0, iterations, "The number of iterations");
    this.iterations = iterations;
    return this;
  }

  /** Personalises the scores: the walker restarts at one of these nodes, not at any. */
  public PageRank from(int... nodes) {
    Checks.atLeast(1, nodes.length, "The number of nodes to restart at");
    restarts.clear();
    Arrays.stream(nodes).forEach(node -> restarts.set(NodeIds.require(graph, node)));
    return this;
  }

  @Override
  public NodeScores run(Execution execution) {
    Checks.that(
        damping < 1 || iterations >= 0,
        "Without a number of iterations the damping must be below 1",
        damping);
    Memory.require(execution, "PageRank", graph, 48, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    BitSet nodes = graph.nodes();
    PowerIteration iteration =
        new PowerIteration(
            graph,
            damping,
            restarts.isEmpty() ? nodes : restarts,
            !graph.isWeighted() && graph.nodeLimit() > CACHED_NODES,
            execution);
    long most = iterations >= 0 ? iterations : mostUsefulIterations();
    for (long done = 0; done < most; done++) {
      double change = iteration.advance();
      execution.monitor().progress("PageRank", done + 1, iterations);
      if (iterations < 0 && change <= tolerance) {
        break;
      }
    }
    return NodeScores.wrap(nodes, iteration.scores());
  }

  /** The error shrinks by the damping each time, so after these only rounding is left to change. */
  private long mostUsefulIterations() {
    return 1 + (long) Math.ceil(StrictMath.log(1e-18) / StrictMath.log(damping));
  }
}
