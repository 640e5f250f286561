package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NearestFirst;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.algorithms.traversal.Reached;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Measures the distance from one node to all others.
 *
 * <p>Without weights it is a {@link BreadthFirst} search. With them it is parallel delta-stepping
 * (Meyer and Sanders, 2003), which gives way to Dijkstra's algorithm if its buckets fit the weights
 * badly: O((n + m) log n) time. If a weight is negative it is Bellman-Ford, in O(nm) time, and a
 * negative cycle that the source reaches is a {@link dev.tendril.algorithms.CycleException}; an
 * undirected edge of negative weight is such a cycle. O(n) memory, and the improvements that wait.
 */
public final class ShortestPaths implements Algorithm<Distances> {
  private final Adjacency graph;
  private final int source;

  private ShortestPaths(Adjacency graph, int source) {
    this.graph = graph;
    this.source = source;
  }

  public static ShortestPaths of(Adjacency graph, int source) {
    return new ShortestPaths(graph, NodeIds.require(graph, source));
  }

  @Override
  public Distances run(Execution execution) {
    Memory.require(execution, "Finding shortest paths", graph, 48, 0);
    return new Distances(graph.isWeighted() ? weighted(execution) : hops(execution));
  }

  private double[] hops(Execution execution) {
    Reached reached = BreadthFirst.of(graph, source).run(execution);
    double[] distances = new double[graph.nodeLimit()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int i = 0; i < reached.size(); i++) {
      distances[reached.node(i)] = reached.depth(i);
    }
    return distances;
  }

  private double[] weighted(Execution execution) {
    double[] distances = DeltaStepping.distances(graph, source, execution);
    if (distances != null) {
      return distances;
    }
    // Judging only what the source reaches keeps the outcome apart from why stepping gave up.
    BitSet reached = new BitSet();
    BreadthFirst.of(graph, source).run(execution).nodes().forEach(reached::set);
    if (Weights.FINITE.checkAll(graph.induced(reached::get), execution) < 0) {
      return new BellmanFord(graph, new int[] {source}, execution).distances;
    }
    NearestFirst search = new NearestFirst(graph, execution);
    search.search(source);
    return IntStream.range(0, graph.nodeLimit()).mapToDouble(search::distance).toArray();
  }
}
