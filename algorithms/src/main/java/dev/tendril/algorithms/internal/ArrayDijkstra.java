package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Direction;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Dijkstra's algorithm on a copy of the edges, for runs that search from so many nodes that the
 * copy pays. It gives the distances of {@link NearestFirst}. One thread reuses it.
 */
public final class ArrayDijkstra {
  /** What making the copy takes for each arc, at most. */
  public static final int BYTES_PER_ARC = 16;

  private final SimpleCsr rows;
  private final double[] lengths;
  private final Pulse pulse;
  private final NodeHeap heap;
  private final double[] distances;
  private final int[] reached;

  /** The arcs of one row that shorten a way. */
  private int[] shorter = {};

  private ArrayDijkstra(SimpleCsr rows, double[] lengths, Execution execution) {
    this.rows = rows;
    this.lengths = lengths;
    pulse = new Pulse(execution, "Measuring distances");
    heap = new NodeHeap(rows.nodeLimit());
    distances = new double[rows.nodeLimit()];
    reached = new int[distances.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /** Copies a graph whose weights are not negative, and returns what makes each thread's search. */
  public static Supplier<ArrayDijkstra> on(Adjacency graph, Execution execution) {
    SimpleCsr rows = SimpleCsr.of(graph, Direction.OUT, execution);
    double[] lengths = rows.weights(graph.outgoing(), Math::min, execution);
    return () -> new ArrayDijkstra(rows, lengths, execution);
  }

  /** Reports the distance to each node that a source reaches, nearest first and itself included. */
  public void search(int source, DoubleConsumer visitor) {
    int size = 0;
    distances[source] = 0;
    heap.put(source, 0);
    while (!heap.isEmpty()) {
      int node = heap.pop();
      reached[size++] = node;
      visitor.accept(distances[node]);
      relax(node);
    }
    for (int i = 0; i < size; i++) {
      distances[reached[i]] = Double.POSITIVE_INFINITY;
    }
  }

  private void relax(int node) {
    int[] ends = rows.ends;
    double near = distances[node];
    int count = 0;
    if (shorter.length < rows.degree(node)) {
      shorter = IntArrays.grow(shorter, rows.degree(node), 0);
    }
    for (int arc = rows.starts[node], end = rows.starts[node + 1]; arc < end; arc++) {
      // Counted by the bits' order, which is the numbers', since a branch could not be foreseen.
      shorter[count] = arc;
      count +=
          (int)
              ((Double.doubleToRawLongBits(near + lengths[arc])
                      - Double.doubleToRawLongBits(distances[ends[arc]]))
                  >>> 63);
    }
    for (int i = 0; i < count; i++) {
      int far = ends[shorter[i]];
      distances[far] = near + lengths[shorter[i]];
      heap.put(far, distances[far]);
    }
    pulse.add(rows.degree(node) + 1L);
  }
}
