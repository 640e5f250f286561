package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeHeap;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the lightest set of edges that keeps each component together, ignoring direction, and lists
 * it by weight and then by id. Weights may be negative.
 *
 * <p>Prim's algorithm, which needs no copy of the edges. O(m log n) time, O(n) memory.
 */
public final class SpanningForest implements Algorithm<List<WeightedEdge>> {
  private final Adjacency graph;

  private SpanningForest(Adjacency graph) {
    this.graph = graph;
  }

  public static SpanningForest of(Adjacency graph) {
    return new SpanningForest(graph);
  }

  @Override
  public List<WeightedEdge> run(Execution execution) {
    Memory.require(execution, "Finding a spanning forest", graph, 80, 0);
    Weights.FINITE.checkAll(graph, execution);
    List<WeightedEdge> forest = Edges.chosen(graph, execution, lightestEdges(execution));
    forest.sort(
        Comparator.comparingDouble(WeightedEdge::weight).thenComparingLong(WeightedEdge::id));
    return List.copyOf(forest);
  }

  /** Returns the edge that ties each node to its tree. */
  private long[] lightestEdges(Execution execution) {
    long[] edges = new long[graph.nodeLimit()];
    double[] weights = new double[edges.length];
    boolean[] inTree = new boolean[edges.length];
    Arrays.fill(edges, -1);
    NodeHeap open = new NodeHeap(edges.length);
    Neighbors row = graph.neighbors(Direction.BOTH);
    Pulse pulse = new Pulse(execution, "Finding a spanning forest");
    for (int root = 0; root < edges.length; root++) {
      if (!inTree[root]) {
        open.put(root, 0);
      }
      while (!open.isEmpty()) {
        int node = open.pop();
        inTree[node] = true;
        int degree = row.moveTo(node);
        pulse.add(degree + 1L);
        for (int i = 0; i < degree; i++) {
          int far = row.get(i);
          if (!inTree[far] && (!open.contains(far) || row.weight(i) < weights[far])) {
            weights[far] = row.weight(i);
            edges[far] = row.edge(i);
            open.put(far, weights[far]);
          }
        }
      }
    }
    return edges;
  }
}
