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
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * Finds a shortest path from one node to another, if there is any path.
 *
 * <p>Without weights it is a {@link BreadthFirst} search, which costs what it touches. With them,
 * all weights are checked first; then Dijkstra's algorithm runs as far as the target, in O((n + m)
 * log n) time, or Bellman-Ford in O(nm) if one is negative. A negative cycle that the source
 * reaches is a {@link dev.tendril.algorithms.CycleException}. O(n) memory.
 */
public final class ShortestPath implements Algorithm<Optional<Route>> {
  private final int source;
  private final int target;
  private Adjacency graph;

  private ShortestPath(Adjacency graph, int source, int target) {
    this.graph = graph;
    this.source = source;
    this.target = target;
  }

  public static ShortestPath of(Adjacency graph, int source, int target) {
    return new ShortestPath(graph, NodeIds.require(graph, source), NodeIds.require(graph, target));
  }

  /** Keeps off the nodes that pass a test. If either end does, there is no path. */
  public ShortestPath avoiding(IntPredicate nodes) {
    graph = graph.induced(nodes.negate());
    return this;
  }

  @Override
  public Optional<Route> run(Execution execution) {
    if (!graph.hasNode(source) || !graph.hasNode(target)) {
      return Optional.empty();
    }
    if (!graph.isWeighted()) {
      return fewestEdges(execution);
    }
    if (Weights.FINITE.checkAll(graph, execution) < 0) {
      BellmanFord search = new BellmanFord(graph, new int[] {source}, execution);
      return route(node -> search.parents[node], node -> search.distances[node]);
    }
    Memory.require(execution, "Finding a shortest path", graph, NearestFirst.BYTES_PER_NODE, 0);
    NearestFirst search = new NearestFirst(graph, execution);
    search.search(source, target);
    return route(search::parent, search::distance);
  }

  private Optional<Route> fewestEdges(Execution execution) {
    Reached reached = BreadthFirst.of(graph, source).until(target).run(execution);
    // Parents come before their children, so one pass backwards meets the whole path.
    Int2IntOpenHashMap indexes = new Int2IntOpenHashMap();
    for (int i = reached.size() - 1, wanted = target; i >= 0; i--) {
      if (reached.node(i) == wanted) {
        indexes.put(wanted, i);
        wanted = reached.parent(i);
      }
    }
    return indexes.isEmpty()
        ? Optional.empty()
        : route(
            node -> reached.parent(indexes.get(node)), node -> reached.depth(indexes.get(node)));
  }

  private Optional<Route> route(IntUnaryOperator parent, IntToDoubleFunction distance) {
    return Double.isFinite(distance.applyAsDouble(target))
        ? Optional.of(new Route(target, parent, distance))
        : Optional.empty();
  }
}
