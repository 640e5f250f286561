package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.CycleException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Distances under negative weights. The tree of parents is searched for a cycle after every n
 * improvements, so a negative cycle usually shows long before the n-th round.
 */
final class BellmanFord {
  /** A gain below this share is rounding, which must not make 0.3 - 0.1 - 0.2 a negative cycle. */
  private static final double ROUNDING = 1e-14;

  final double[] distances;
  final int[] parents;
  private final Adjacency graph;

  /** Measures from the nearest of the sources. */
  BellmanFord(Adjacency graph, int[] sources, Execution execution) {
    Memory.require(execution, "Finding shortest paths", graph, 32, 0);
    this.graph = graph;
    distances = new double[graph.nodeLimit()];
    parents = new int[distances.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Arrays.fill(parents, Adjacency.NONE);
    relaxFrom(sources, new Pulse(execution, "Finding shortest paths"));
    refuseCycle();
  }

  private void relaxFrom(int[] sources, Pulse pulse) {
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    boolean[] queued = new boolean[distances.length];
    // The largest sum along a node's path, which sets how much rounding its distance may hold.
    float[] magnitudes = new float[distances.length];
    for (int source : sources) {
      distances[source] = 0;
      queued[source] = true;
      queue.enqueue(source);
    }
    Neighbors out = graph.outgoing();
    long improvements = 0;
    while (!queue.isEmpty()) {
      int node = queue.dequeueInt();
      queued[node] = false;
      int degree = out.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int next = out.get(i);
        double distance =
            distances[node] + Weights.FINITE.check(graph, node, next, out.edge(i), out.weight(i));
        float magnitude = (float) Math.min(Float.MAX_VALUE, Math.abs(distance));
        magnitude = Math.max(magnitude, magnitudes[node]);
        if (distance + ROUNDING * magnitude < distances[next]) {
          distances[next] = distance;
          magnitudes[next] = magnitude;
          parents[next] = node;
          if (!queued[next]) {
            queued[next] = true;
            queue.enqueue(next);
          }
          if (++improvements % distances.length == 0) {
            refuseCycle();
          }
        }
      }
    }
  }

  private void refuseCycle() {
    int[] climbers = new int[parents.length];
    for (int start = 0; start < parents.length; start++) {
      int node = start;
      for (; node != Adjacency.NONE && climbers[node] == 0; node = parents[node]) {
        climbers[node] = start + 1;
      }
      if (node != Adjacency.NONE && climbers[node] == start + 1) {
        IntArrayList cycle = new IntArrayList();
        for (int at = parents[node]; at != node; at = parents[at]) {
          cycle.add(at);
        }
        cycle.add(node);
        throw new CycleException(
            "The graph has a negative cycle, so no path is the shortest",
            graph,
            IntArrays.reverse(cycle.toIntArray()));
      }
    }
  }
}
