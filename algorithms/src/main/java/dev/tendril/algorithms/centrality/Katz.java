package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.ConvergenceException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.BitSet;
import java.util.Locale;

/**
 * Scores each node by the walks that end at it, where one of k edges counts alpha^k times the
 * product of their weights (Katz, 1953). The empty walk counts 1, and the scores are not
 * normalised. Weights must not be negative.
 *
 * <p>Adds the walks length by length, in parallel. O(n + m) time a length, and O(n) memory.
 */
public final class Katz implements Algorithm<NodeScores> {
  private static final double OVERFLOW = 1e290;

  private final Adjacency graph;
  private double alpha = 0.1;
  private double tolerance = 1e-12;
  private int iterations = 10_000;

  private Katz(Adjacency graph) {
    this.graph = graph;
  }

  public static Katz of(Adjacency graph) {
    return new Katz(graph);
  }

  /** Sets what each edge of a walk multiplies it by: 0.1 unless set. */
  public Katz alpha(double alpha) {
    Checks.that(alpha >= 0 && Double.isFinite(alpha), "Alpha must be at least 0", alpha);
    this.alpha = alpha;
    return this;
  }

  /** Stops once no score grows by more than this share: 1e-12 unless set. */
  public Katz tolerance(double tolerance) {
    Checks.that(tolerance > 0, "The tolerance must be above 0", tolerance);
    this.tolerance = tolerance;
    return this;
  }

  /** Gives up after walks of this length: 10,000 unless set. */
  public Katz iterations(int iterations) {
    Checks.atLeast(1, iterations, "The number of iterations");
    this.iterations = iterations;
    return this;
  }

  /**
   * {@inheritDoc}
   *
   * @throws ConvergenceException unless alpha times the graph's greatest eigenvalue is below 1
   */
  @Override
  public NodeScores run(Execution execution) {
    Memory.require(execution, "Katz centrality", graph, 24, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    BitSet nodes = graph.nodes();
    double[] scores = RowSums.ones(nodes, graph.nodeLimit());
    double[] walks = scores.clone();
    double[] longer = new double[scores.length];
    RowSums inflow = new RowSums(graph.reversed(), execution);
    // The totals of the last three lengths. Two steps apart, they do not swing in a bipartite
    // graph.
    double[] totals = {Double.NaN, Double.NaN, nodes.cardinality()};
    for (int done = 0; done < iterations && totals[2] < OVERFLOW; done++) {
      inflow.multiply(walks, longer);
      boolean settled = true;
      double total = 0;
      for (int i = 0; i < scores.length; i++) {
        walks[i] = alpha * longer[i];
        settled &= walks[i] <= tolerance * scores[i];
        scores[i] += walks[i];
        total += walks[i];
      }
      if (settled) {
        return NodeScores.wrap(nodes, scores);
      }
      totals = new double[] {totals[1], totals[2], total};
      execution.monitor().progress("Katz centrality", done, -1);
    }
    double growth = Math.sqrt(totals[2] / totals[0]);
    if (growth < 1 || (Double.isNaN(growth) && totals[2] < OVERFLOW)) {
      throw Eigenvector.unsettled("Katz centrality", iterations);
    }
    throw new ConvergenceException(
        "Katz centrality does not converge with alpha %s. Choose %s."
            .formatted(
                alpha,
                Double.isFinite(growth)
                    ? String.format(Locale.ROOT, "an alpha below about %.3g", alpha / growth)
                    : "a smaller alpha"));
  }
}
