package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.ConvergenceException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Scores each node as a hub, by the authorities that it has edges to, and as an authority, by the
 * hubs that have edges to it (Kleinberg, 1999). Each kind of score sums to 1, or without edges is
 * 0. Parallel edges add up, and weights must not be negative.
 *
 * <p>Lanczos's method, in parallel. O(n + m) time an iteration. It needs O(n) memory, and goes
 * faster with more to spare.
 */
public final class Hits implements Algorithm<Hits.Scores> {
  /** Both scores of each node. */
  public record Scores(NodeScores hubs, NodeScores authorities) {}

  private final Adjacency graph;
  private double tolerance = 1e-12;
  private int iterations = 10_000;

  private Hits(Adjacency graph) {
    this.graph = graph;
  }

  public static Hits of(Adjacency graph) {
    return new Hits(graph);
  }

  /** Stops once an iteration would move the scores by less than this share: 1e-12 unless set. */
  public Hits tolerance(double tolerance) {
    Checks.that(tolerance > 0, "The tolerance must be above 0", tolerance);
    this.tolerance = tolerance;
    return this;
  }

  /** Sets after how many iterations it gives up: 10,000 unless set. */
  public Hits iterations(int iterations) {
    Checks.atLeast(1, iterations, "The number of iterations");
    this.iterations = iterations;
    return this;
  }

  /**
   * {@inheritDoc}
   *
   * @throws ConvergenceException if the scores do not settle
   */
  @Override
  public Scores run(Execution execution) {
    Memory.require(execution, "HITS", graph, 56, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    BitSet nodes = graph.nodes();
    RowSums outflow = new RowSums(graph, execution);
    RowSums inflow = new RowSums(graph.reversed(), execution);
    double[] hubs = RowSums.ones(nodes, graph.nodeLimit());
    double[] start = new double[hubs.length];
    inflow.multiply(hubs, start);
    RowSums.normalize(start);
    Lanczos.Product round =
        (vector, into) -> {
          outflow.multiply(vector, hubs);
          inflow.multiply(hubs, into);
        };
    double[] authorities =
        Lanczos.dominant(round, start, tolerance, iterations, Memory.spare(execution))
            .orElseThrow(() -> Eigenvector.unsettled("HITS", iterations));
    outflow.multiply(authorities, hubs);
    return new Scores(asShares(nodes, hubs), asShares(nodes, authorities));
  }

  private static NodeScores asShares(BitSet nodes, double[] scores) {
    double sum = Arrays.stream(scores).sum();
    RowSums.scale(scores, sum > 0 ? 1 / sum : 0);
    return NodeScores.wrap(nodes, scores);
  }
}
