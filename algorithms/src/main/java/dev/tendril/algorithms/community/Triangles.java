package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.storage.Direction;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Counts the triangles at each node of the simple graph: direction, loops and parallel edges are
 * ignored.
 *
 * <p>Nodes are ranked by degree and keep only their higher neighbours, so that each triangle is
 * found once, from its lowest corner (Schank and Wagner, 2005), in parallel. O(m√m) time; 4 bytes
 * an edge, and O(n) memory a thread.
 */
public final class Triangles implements Algorithm<TriangleCounts> {
  private static final int NODES_PER_TASK = 256;
  private static final int[] EMPTY = {};

  private final Adjacency graph;

  private Triangles(Adjacency graph) {
    this.graph = graph;
  }

  public static Triangles of(Adjacency graph) {
    return new Triangles(graph);
  }

  @Override
  public TriangleCounts run(Execution execution) {
    int perNode = 48 + 12 * execution.threads();
    Memory.require(execution, "Counting triangles", graph, perNode, graph.isUndirected() ? 2 : 4);
    int[] degrees = new int[graph.nodeLimit()];
    forEachRow(execution, (node, row, degree) -> degrees[node] = degree);
    int[] ranks = ranks(degrees);
    int[][] higher = new int[ranks.length][];
    forEachRow(
        execution, (node, row, degree) -> higher[ranks[node]] = higher(ranks, node, row, degree));
    Queue<Counter> counters = new ConcurrentLinkedQueue<>();
    Workers.forEachWith(
        execution,
        higher.length,
        NODES_PER_TASK,
        () -> {
          Counter counter = new Counter(higher, new Pulse(execution, "Counting triangles"));
          counters.add(counter);
          return counter;
        });
    long[] triangles = new long[ranks.length];
    for (Counter counter : counters) {
      Arrays.setAll(triangles, node -> triangles[node] + counter.triangles[ranks[node]]);
    }
    return new TriangleCounts(graph.nodes(), triangles, degrees);
  }

  private interface RowReader {
    void read(int node, SimpleRows row, int degree);
  }

  private void forEachRow(Execution execution, RowReader reader) {
    Workers.forEachWith(
        execution,
        graph.nodeLimit(),
        NODES_PER_TASK,
        () -> {
          SimpleRows row = new SimpleRows(graph, Direction.BOTH);
          return (from, to) -> {
            for (int node = from; node < to; node++) {
              reader.read(node, row, row.moveTo(node));
            }
          };
        });
  }

  /** The greatest degree gets rank 0, which puts the busiest counters side by side. */
  private static int[] ranks(int[] degrees) {
    int[] next = new int[degrees.length + 1];
    for (int degree : degrees) {
      next[degree]++;
    }
    for (int degree = degrees.length; degree > 0; degree--) {
      next[degree - 1] += next[degree];
    }
    return Arrays.stream(degrees).map(degree -> --next[degree]).toArray();
  }

  private static int[] higher(int[] ranks, int node, SimpleRows row, int degree) {
    int[] kept = new int[degree];
    int count = 0;
    for (int i = 0; i < degree; i++) {
      kept[count] = ranks[row.get(i)];
      count += kept[count] < ranks[node] ? 1 : 0;
    }
    return count == 0 ? EMPTY : Arrays.copyOf(kept, count);
  }

  private static final class Counter implements Workers.Task {
    private final int[][] higher;
    private final Pulse pulse;
    private final long[] triangles;

    /** Odd for the current node's neighbours, with a count of their triangles in the other bits. */
    private final int[] marks;

    Counter(int[][] higher, Pulse pulse) {
      this.higher = higher;
      this.pulse = pulse;
      triangles = new long[higher.length];
      marks = new int[higher.length];
    }

    @Override
    public void run(int from, int to) {
      for (int node = from; node < to; node++) {
        for (int second : higher[node]) {
          marks[second] = 1;
        }
        for (int second : higher[node]) {
          int closed = close(higher[second], marks);
          triangles[node] += closed;
          triangles[second] += closed;
        }
        for (int third : higher[node]) {
          triangles[third] += marks[third] >>> 1;
          marks[third] = 0;
        }
        pulse.add((long) higher[node].length * higher[node].length);
      }
    }

    /** Has no branch, since whether a wedge closes cannot be foreseen. */
    private static int close(int[] thirds, int[] marks) {
      int closed = 0;
      for (int third : thirds) {
        int marked = marks[third] & 1;
        marks[third] += 2 * marked;
        closed += marked;
      }
      return closed;
    }
  }
}
