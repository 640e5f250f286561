package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.Checks;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.RowBuffer;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Scores each node by the share of time a random walker spends on it. The scores sum to 1.
 *
 * <p>The walker leaves by an edge in proportion to its weight, which must not be negative, so
 * parallel edges and loops count. At a node with no weight to leave by, it restarts. Power
 * iteration (Page and others, 1999) from the restart distribution, each node pulling from its
 * incoming row, in parallel. O(n + m) time an iteration, O(n) memory.
 */
public final class PageRank implements Algorithm<NodeScores> {
  private static final int NODES_PER_TASK = 1 << 12;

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
    Arrays.stream(nodes).forEach(node -> restarts.set(Checks.node(graph, node)));
    return this;
  }

  @Override
  public NodeScores run(Execution execution) {
    Checks.that(
        damping < 1 || iterations >= 0,
        "Without a number of iterations the damping must be below 1",
        damping);
    Memory.require(execution, "PageRank", graph, 32, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    BitSet nodes = graph.nodes();
    Iteration iteration = new Iteration(restarts.isEmpty() ? nodes : restarts, execution);
    long most = iterations >= 0 ? iterations : mostUsefulIterations();
    for (long done = 0; done < most; done++) {
      double change = iteration.advance();
      execution.monitor().progress("PageRank", done + 1, iterations);
      if (iterations < 0 && change <= tolerance) {
        break;
      }
    }
    return NodeScores.wrap(nodes, iteration.scores);
  }

  /** The error shrinks by the damping each time, so after these only rounding is left to change. */
  private long mostUsefulIterations() {
    return 1 + (long) Math.ceil(StrictMath.log(1e-18) / StrictMath.log(damping));
  }

  private final class Iteration {
    private final Execution execution;
    private final BitSet targets;
    private final int targetCount;
    private final Queue<RowBuffer> idle = new ConcurrentLinkedQueue<>();
    private final NodeScores outWeights;
    private final double[] scores = new double[graph.nodeLimit()];

    /** What a node passes on for each unit of an edge's weight. */
    private final double[] shares = new double[scores.length];

    Iteration(BitSet targets, Execution execution) {
      this.execution = execution;
      this.targets = targets;
      targetCount = targets.cardinality();
      outWeights = Degrees.outgoing(graph).run(execution);
      targets.stream().forEach(node -> scores[node] = 1.0 / targetCount);
    }

    /** Returns the change in all. */
    double advance() {
      double stranded = Workers.sum(execution, scores.length, NODES_PER_TASK, this::share);
      double restart = (1 - damping + damping * stranded) / targetCount;
      return Workers.sum(execution, scores.length, NODES_PER_TASK, (a, b) -> pull(restart, a, b));
    }

    /** Returns the score that has no edge to leave by. */
    private double share(int from, int to) {
      double stranded = 0;
      for (int node = from; node < to; node++) {
        if (outWeights.score(node) > 0) {
          shares[node] = scores[node] / outWeights.score(node);
        } else {
          stranded += scores[node];
        }
      }
      return stranded;
    }

    private double pull(double restart, int from, int to) {
      RowBuffer in =
          Objects.requireNonNullElseGet(idle.poll(), () -> new RowBuffer(graph.incoming()));
      boolean weighted = graph.isWeighted();
      double change = 0;
      for (int node = from; node < to; node++) {
        int degree = in.moveTo(node);
        double inflow =
            weighted
                ? weightedSum(in.ends(), in.weights(), degree, shares)
                : sum(in.ends(), degree, shares);
        double score = damping * inflow + (targets.get(node) ? restart : 0);
        change += Math.abs(score - scores[node]);
        scores[node] = score;
      }
      idle.add(in);
      return change;
    }
  }

  private static double sum(int[] ends, int degree, double[] shares) {
    double sum = 0;
    for (int i = 0; i < degree; i++) {
      sum += shares[ends[i]];
    }
    return sum;
  }

  private static double weightedSum(int[] ends, double[] weights, int degree, double[] shares) {
    double sum = 0;
    for (int i = 0; i < degree; i++) {
      sum += shares[ends[i]] * weights[i];
    }
    return sum;
  }
}
