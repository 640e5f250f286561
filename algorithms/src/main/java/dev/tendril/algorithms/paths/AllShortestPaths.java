package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NearestFirst;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.structure.Components;
import java.util.Arrays;
import java.util.Locale;

/**
 * Measures the distances between all pairs of nodes.
 *
 * <p>One breadth-first or Dijkstra search from each node, in parallel, guided by Johnson's
 * potentials (1977) if a weight is negative. A negative cycle is a {@link
 * dev.tendril.algorithms.CycleException}. O(n (n + m) log n) time, and 8 bytes for each pair of
 * nodes that share a component.
 */
public final class AllShortestPaths implements Algorithm<DistanceTable> {
  private static final int SOURCES_PER_TASK = 8;

  private final Adjacency graph;

  private AllShortestPaths(Adjacency graph) {
    this.graph = graph;
  }

  public static AllShortestPaths of(Adjacency graph) {
    return new AllShortestPaths(graph);
  }

  @Override
  public DistanceTable run(Execution execution) {
    Partition components = Components.of(graph).run(execution);
    int[] nodes = components.nodes().toArray();
    double pairs = Arrays.stream(components.sizes()).mapToDouble(n -> (double) n * n).sum();
    Memory.require(
        execution,
        String.format(Locale.ROOT, "Finding all shortest paths among %,d nodes", nodes.length),
        Double.BYTES * pairs
            + (execution.threads() + 1.0) * NearestFirst.BYTES_PER_NODE * graph.nodeLimit());
    double[] potentials =
        Weights.FINITE.checkAll(graph, execution) < 0
            ? new BellmanFord(graph, nodes, execution).distances
            : null;
    DistanceTable table = new DistanceTable(components, graph.nodeLimit());
    Workers.forEachWith(
        execution,
        nodes.length,
        SOURCES_PER_TASK,
        () -> {
          NearestFirst search = new NearestFirst(graph, execution, potentials);
          return (from, to) -> {
            for (int i = from; i < to; i++) {
              search.search(nodes[i]);
              table.fillRow(nodes[i], search::distance);
            }
          };
        });
    return table;
  }
}
