package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.ConvergenceException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.structure.Cycle;
import dev.tendril.algorithms.structure.StrongComponents;
import java.util.BitSet;
import java.util.Optional;

/**
 * Scores each node in proportion to the sum of the scores of those with edges to it (Bonacich,
 * 1972). The squares of the scores sum to 1. Parallel edges add up, and weights must not be
 * negative.
 *
 * <p>Lanczos's method if all edges are undirected, and else power iteration. Parallel; O(n + m)
 * time an iteration. It needs O(n) memory, and goes faster with more to spare.
 */
public final class Eigenvector implements Algorithm<NodeScores> {
  /** After this many iterations a node keeps part of its score, so that cycles stop swinging. */
  private static final int UNDAMPED = 50;

  private final Adjacency graph;
  private double tolerance = 1e-12;
  private int iterations = 10_000;

  private Eigenvector(Adjacency graph) {
    this.graph = graph;
  }

  public static Eigenvector of(Adjacency graph) {
    return new Eigenvector(graph);
  }

  /** Stops once an iteration would move the scores by less than this in all: 1e-12 unless set. */
  public Eigenvector tolerance(double tolerance) {
    Checks.that(tolerance > 0, "The tolerance must be above 0", tolerance);
    this.tolerance = tolerance;
    return this;
  }

  /** Sets after how many iterations it gives up: 10,000 unless set. */
  public Eigenvector iterations(int iterations) {
    Checks.atLeast(1, iterations, "The number of iterations");
    this.iterations = iterations;
    return this;
  }

  /**
   * {@inheritDoc}
   *
   * @throws ConvergenceException if the scores do not settle, as in a directed graph without cycles
   */
  @Override
  public NodeScores run(Execution execution) {
    Memory.require(execution, "Eigenvector centrality", graph, 48, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    BitSet nodes = graph.nodes();
    double[] start = RowSums.ones(nodes, graph.nodeLimit());
    RowSums.normalize(start);
    RowSums inflow = new RowSums(graph.reversed(), execution);
    Optional<double[]> scores =
        Edges.areUndirected(graph)
            ? Lanczos.dominant(
                inflow::multiply, start, tolerance, iterations, Memory.spare(execution))
            : iterate(inflow, start, execution);
    return NodeScores.wrap(
        nodes, scores.orElseThrow(() -> unsettled("Eigenvector centrality", iterations)));
  }

  static ConvergenceException unsettled(String what, int iterations) {
    return new ConvergenceException(
        "%s did not converge in %d iterations. Raise 'iterations' or 'tolerance'."
            .formatted(what, iterations));
  }

  private Optional<double[]> iterate(RowSums inflow, double[] scores, Execution execution) {
    double[] next = new double[scores.length];
    for (int done = 0; done < iterations; done++) {
      inflow.multiply(scores, next);
      if (RowSums.normalize(next) == 0 || (done == UNDAMPED && !hasCycle(execution))) {
        throw new ConvergenceException(
            "Eigenvector centrality does not converge on a directed graph without cycles. Use katz or"
                + " pageRank, or ignore direction.");
      }
      double change = 0;
      double kept = done < UNDAMPED ? 0 : 1.0 / 3;
      for (int i = 0; i < scores.length; i++) {
        change += (next[i] - scores[i]) * (next[i] - scores[i]);
        scores[i] = kept * scores[i] + (1 - kept) * next[i];
      }
      RowSums.normalize(scores);
      if (Math.sqrt(change) <= tolerance) {
        return Optional.of(scores);
      }
      execution.monitor().progress("Eigenvector centrality", done, -1);
    }
    return Optional.empty();
  }

  private boolean hasCycle(Execution execution) {
    return StrongComponents.of(graph).run(execution).count() < graph.nodes().cardinality()
        || Cycle.of(graph).run(execution).isPresent();
  }
}
