package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.storage.Direction;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Finds core numbers on the simple graph: direction, loops and parallel edges are ignored.
 *
 * <p>Peels nodes by degree with a bucket sort (Batagelj and Zaveršnik, 2003). O(n + m) time and a
 * sort of each row that does not ascend; O(n) memory.
 */
public final class CoreNumbers implements Algorithm<Cores> {
  private final Adjacency graph;

  private CoreNumbers(Adjacency graph) {
    this.graph = graph;
  }

  public static CoreNumbers of(Adjacency graph) {
    return new CoreNumbers(graph);
  }

  @Override
  public Cores run(Execution execution) {
    Memory.require(execution, "Finding core numbers", graph, 24, 0);
    Pulse pulse = new Pulse(execution, "Finding core numbers");
    SimpleRows rows = new SimpleRows(graph, Direction.BOTH);
    int[] nodes = graph.nodes().stream().toArray();
    int[] degrees = new int[graph.nodeLimit()];
    int[] bucketStarts = new int[nodes.length + 1];
    for (int node : nodes) {
      degrees[node] = rows.moveTo(node);
      bucketStarts[degrees[node]]++;
      pulse.add(degrees[node] + 1L);
    }
    for (int degree = 0; degree < nodes.length; degree++) {
      bucketStarts[degree + 1] += bucketStarts[degree];
    }
    int[] order = new int[nodes.length];
    int[] places = new int[degrees.length];
    for (int node : IntArrays.reverse(nodes)) {
      places[node] = --bucketStarts[degrees[node]];
      order[places[node]] = node;
    }
    for (int node : order) {
      int degree = rows.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int far = rows.get(i);
        if (degrees[far] > degrees[node]) {
          // At the front of its bucket, moving the bucket's start drops it into the one before.
          int front = bucketStarts[degrees[far]--]++;
          places[order[front]] = places[far];
          IntArrays.swap(order, front, places[far]);
          places[far] = front;
        }
      }
    }
    return new Cores(order, degrees);
  }
}
