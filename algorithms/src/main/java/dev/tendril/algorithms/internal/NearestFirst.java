package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lists nodes by their distance from a source: breadth-first without weights, else by Dijkstra's
 * algorithm. The caller has checked the weights. One thread reuses it, and each search after the
 * first costs only what it touches.
 */
public final class NearestFirst {
  /** What one holds for each node id, at most. */
  public static final int BYTES_PER_NODE = 40;

  private final Neighbors out;
  private final Pulse pulse;
  private final @Nullable NodeHeap heap;
  private final double @Nullable [] potentials;
  private final double[] distances;
  private final int[] parents;
  private final int[] order;
  private final int[] ranks;
  private int size;

  public NearestFirst(Adjacency graph, Execution execution) {
    this(graph, execution, null);
  }

  /** Allows negative weights, given potentials p with p(u) + weight ≥ p(v) on every edge. */
  public NearestFirst(Adjacency graph, Execution execution, double @Nullable [] potentials) {
    this.potentials = potentials;
    out = graph.outgoing();
    pulse = new Pulse(execution, "Measuring distances");
    heap = graph.isWeighted() ? new NodeHeap(graph.nodeLimit()) : null;
    distances = new double[graph.nodeLimit()];
    parents = new int[distances.length];
    order = new int[distances.length];
    ranks = new int[distances.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Arrays.fill(ranks, -1);
  }

  /** Lists all that a source reaches, itself first, and returns how many they are. */
  public int search(int source) {
    return search(source, Adjacency.NONE);
  }

  /**
   * Lists the nodes that {@code source} reaches, itself first, and returns their number. It may
   * stop once {@code goal} is listed.
   */
  public int search(int source, int goal) {
    for (; size > 0; size--) {
      distances[order[size - 1]] = Double.POSITIVE_INFINITY;
      ranks[order[size - 1]] = -1;
    }
    distances[source] = 0;
    parents[source] = Adjacency.NONE;
    if (heap == null) {
      breadthFirst(source, goal);
    } else {
      dijkstra(heap, source, goal);
    }
    return size;
  }

  /** Returns the node at a place in the list. */
  public int node(int rank) {
    return order[rank];
  }

  /** Returns a node's place in the list, or -1. */
  public int rank(int node) {
    return ranks[node];
  }

  public double distance(int node) {
    return distances[node];
  }

  public int parent(int node) {
    return parents[node];
  }

  private void breadthFirst(int source, int goal) {
    list(source);
    for (int at = 0; at < size && order[at] != goal; at++) {
      int node = order[at];
      int degree = out.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int next = out.get(i);
        if (ranks[next] < 0) {
          distances[next] = distances[node] + 1;
          parents[next] = node;
          list(next);
        }
      }
    }
  }

  private void dijkstra(NodeHeap open, int source, int goal) {
    open.put(source, 0);
    while (!open.isEmpty()) {
      int node = open.pop();
      list(node);
      if (node == goal) {
        break;
      }
      int degree = out.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int next = out.get(i);
        if (ranks[next] < 0) {
          double distance = distances[node] + out.weight(i);
          if (distance < distances[next]) {
            distances[next] = distance;
            parents[next] = node;
            open.put(next, potentials == null ? distance : distance - potentials[next]);
          }
        }
      }
    }
    while (!open.isEmpty()) {
      distances[open.pop()] = Double.POSITIVE_INFINITY;
    }
  }

  private void list(int node) {
    ranks[node] = size;
    order[size++] = node;
  }
}
