package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;

/**
 * Finds, ascending, the nodes whose removal would split a component, ignoring direction.
 *
 * <p>Hopcroft and Tarjan's low points (1973). O(n + m) time; O(n) memory and the rows along one
 * path.
 */
public final class ArticulationPoints implements Algorithm<int[]> {
  private final Adjacency graph;

  private ArticulationPoints(Adjacency graph) {
    this.graph = graph;
  }

  public static ArticulationPoints of(Adjacency graph) {
    return new ArticulationPoints(graph);
  }

  @Override
  public int[] run(Execution execution) {
    return LowPoints.of(graph, execution).articulationPoints.stream().toArray();
  }
}
