package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.internal.Edges;
import java.util.List;

/**
 * Finds the edges whose removal would split a component, ignoring direction. A loop or a parallel
 * edge is none.
 *
 * <p>Tarjan's low points (1974). O(n + m) time; O(n) memory and the rows along one path.
 */
public final class Bridges implements Algorithm<List<WeightedEdge>> {
  private final Adjacency graph;

  private Bridges(Adjacency graph) {
    this.graph = graph;
  }

  public static Bridges of(Adjacency graph) {
    return new Bridges(graph);
  }

  @Override
  public List<WeightedEdge> run(Execution execution) {
    return List.copyOf(Edges.chosen(graph, execution, LowPoints.of(graph, execution).bridges));
  }
}
