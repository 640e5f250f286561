package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.BadWeightException;
import dev.tendril.algorithms.Execution;
import java.util.List;

/** What an algorithm demands of weights. An edge that falls short is named in the error. */
public enum Weights {
  FINITE(-Double.MAX_VALUE, "finite weights"),
  NOT_NEGATIVE(0, "finite weights of at least 0"),
  POSITIVE(Double.MIN_VALUE, "finite weights above 0");

  private static final int NODES_PER_TASK = 1 << 13;

  private final double least;
  private final String demand;

  Weights(double least, String demand) {
    this.least = least;
    this.demand = demand;
  }

  public boolean allows(double weight) {
    return weight >= least && weight <= Double.MAX_VALUE;
  }

  /** Returns an edge's weight if it is allowed. */
  public double check(Adjacency graph, int source, int target, long edge, double weight) {
    if (allows(weight)) {
      return weight;
    }
    String fault =
        Double.isNaN(weight)
            ? "has no weight, or one that is not a number"
            : "weighs " + weight + ", and this algorithm needs " + demand;
    throw new BadWeightException(
        "The edge between %s and %s %s.".formatted(graph.name(source), graph.name(target), fault),
        edge);
  }

  /** Checks every edge, naming the first bad one, and returns the least weight. */
  public double checkAll(Adjacency graph, Execution execution) {
    if (!graph.isWeighted()) {
      return 1;
    }
    List<Double> lightest =
        Workers.map(
            execution, graph.nodeLimit(), NODES_PER_TASK, (from, to) -> lightest(graph, from, to));
    if (lightest.stream().anyMatch(weight -> weight.isNaN())) {
      Edges.forEach(
          graph,
          execution,
          (source, target, id, weight, undirected) -> check(graph, source, target, id, weight));
    }
    return lightest.stream().min(Double::compare).orElse(1.0);
  }

  private double lightest(Adjacency graph, int from, int to) {
    NeighborBuffer row = new NeighborBuffer(graph.outgoing());
    double lightest = Double.MAX_VALUE;
    for (int node = from; node < to; node++) {
      int degree = row.moveTo(node);
      double[] weights = row.weights();
      for (int i = 0; i < degree; i++) {
        double weight = weights[i];
        if (!allows(weight)) {
          return Double.NaN;
        }
        lightest = weight < lightest ? weight : lightest;
      }
    }
    return lightest;
  }
}
