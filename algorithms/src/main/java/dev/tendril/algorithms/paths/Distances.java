package dev.tendril.algorithms.paths;

import java.util.stream.IntStream;

/** How far each node lies from one source. */
public final class Distances {
  private final double[] distances;

  Distances(double[] distances) {
    this.distances = distances;
  }

  /** Returns the distance to a node, which is infinite if there is no path. */
  public double to(int node) {
    return distances[node];
  }

  /** Returns the nodes to which there is a path, ascending. The source is one. */
  public IntStream nodes() {
    return IntStream.range(0, distances.length).filter(node -> Double.isFinite(distances[node]));
  }
}
