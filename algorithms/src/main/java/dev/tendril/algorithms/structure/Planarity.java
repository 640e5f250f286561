package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.storage.Direction;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * Tells whether a graph can be drawn in the plane without crossings. Direction, loops and parallel
 * edges play no part.
 *
 * <p>De Fraysseix and Rosenstiehl's left-right criterion, after Brandes (2009). A graph with more
 * than 3n − 6 edges is refused by its count, so the test holds O(n) memory. O(n + m) time and a
 * sort of each row.
 */
public final class Planarity implements Algorithm<Boolean> {
  private static final int NONE = -1;

  private final Adjacency graph;

  private Planarity(Adjacency graph) {
    this.graph = graph;
  }

  public static Planarity of(Adjacency graph) {
    return new Planarity(graph);
  }

  @Override
  public Boolean run(Execution execution) {
    Pulse pulse = new Pulse(execution, "Testing planarity");
    SimpleRows rows = new SimpleRows(graph, Direction.BOTH);
    long nodes = 0;
    long arcs = 0;
    for (int node = 0; node < graph.nodeLimit(); node++) {
      int degree = rows.moveTo(node);
      nodes += Integer.signum(degree);
      arcs += degree;
      pulse.add(degree + 1L);
    }
    if (nodes < 5 || arcs / 2 > 3 * nodes - 6) {
      return nodes < 5;
    }
    Memory.require(execution, "Testing planarity", 56.0 * graph.nodeLimit() + 40.0 * arcs);
    int edges = Memory.arrayLength("Testing planarity", arcs / 2);
    return new LeftRight(SimpleRows.copy(graph, Direction.BOTH, execution), edges, pulse).run();
  }

  /** Back edges that must lie on one side, linked from the highest return down to the lowest. */
  private static final class Interval {
    int low = NONE;
    int high = NONE;

    boolean isEmpty() {
      return high == NONE;
    }
  }

  /** Two intervals that must lie on opposite sides. */
  private static final class Conflict {
    Interval left = new Interval();
    Interval right = new Interval();

    void swap() {
      Interval other = left;
      left = right;
      right = other;
    }
  }

  private static final class LeftRight {
    /** A node's neighbours at first; once it is oriented, the edges that leave it. */
    private final int[][] rows;

    private final Pulse pulse;
    private final int[] heights;
    private final int[] parentEdges;
    private final int[] tails;
    private final int[] heads;
    private final int[] lowest;
    private final int[] secondLowest;
    private final int[] nextLower;
    private final int[] stackBottoms;
    private final ArrayDeque<Conflict> conflicts = new ArrayDeque<>();
    private int edgeCount;

    LeftRight(int[][] rows, int edges, Pulse pulse) {
      this.rows = rows;
      this.pulse = pulse;
      heights = filled(rows.length);
      parentEdges = filled(rows.length);
      tails = new int[edges];
      heads = new int[edges];
      lowest = new int[edges];
      secondLowest = new int[edges];
      nextLower = filled(edges);
      stackBottoms = new int[edges];
    }

    private static int[] filled(int length) {
      int[] array = new int[length];
      Arrays.fill(array, NONE);
      return array;
    }

    boolean run() {
      int[] read = new int[rows.length];
      int[] kept = new int[rows.length];
      int[] tested = new int[rows.length];
      for (int root = 0; root < rows.length; root++) {
        if (heights[root] == NONE) {
          orient(root, read, kept);
          if (!test(root, kept, tested)) {
            return false;
          }
        }
      }
      return true;
    }

    /**
     * Points tree edges away from the root and back edges towards it, and sorts them by nesting.
     */
    private void orient(int root, int[] read, int[] kept) {
      heights[root] = 0;
      for (int node = root; node != NONE; pulse.add(1)) {
        int above = parentEdges[node];
        if (read[node] == rows[node].length) {
          IntArrays.stableSort(rows[node], 0, kept[node], (a, b) -> nesting(a) - nesting(b));
          if (above != NONE) {
            passUp(above);
          }
          node = above == NONE ? NONE : tails[above];
          continue;
        }
        int far = rows[node][read[node]++];
        if (heights[far] != NONE && heights[far] >= heights[node] - 1) {
          continue;
        }
        int edge = edgeCount++;
        rows[node][kept[node]++] = edge;
        tails[edge] = node;
        heads[edge] = far;
        lowest[edge] = heights[far] == NONE ? heights[node] : heights[far];
        secondLowest[edge] = heights[node];
        if (heights[far] == NONE) {
          parentEdges[far] = edge;
          heights[far] = heights[node] + 1;
          node = far;
        } else {
          passUp(edge);
        }
      }
    }

    private int nesting(int edge) {
      return 2 * lowest[edge] + (secondLowest[edge] < heights[tails[edge]] ? 1 : 0);
    }

    private void passUp(int edge) {
      int above = parentEdges[tails[edge]];
      if (above == NONE) {
        return;
      }
      if (lowest[edge] < lowest[above]) {
        secondLowest[above] = Math.min(lowest[above], secondLowest[edge]);
        lowest[above] = lowest[edge];
      } else {
        int other = lowest[edge] > lowest[above] ? lowest[edge] : secondLowest[edge];
        secondLowest[above] = Math.min(secondLowest[above], other);
      }
    }

    private boolean test(int root, int[] kept, int[] tested) {
      for (int node = root; node != root || tested[root] < kept[root]; pulse.add(1)) {
        int edge;
        if (tested[node] == kept[node]) {
          edge = parentEdges[node];
          node = tails[edge];
          dropReturnsTo(node);
        } else {
          edge = rows[node][tested[node]++];
          stackBottoms[edge] = conflicts.size();
          if (parentEdges[heads[edge]] == edge) {
            node = heads[edge];
            continue;
          }
          conflicts.push(new Conflict());
          conflicts.getFirst().right.low = edge;
          conflicts.getFirst().right.high = edge;
        }
        if (lowest[edge] < heights[node] && tested[node] > 1 && !constrain(edge)) {
          return false;
        }
      }
      return true;
    }

    /** Puts an edge's returns on one side, and its elder siblings' higher ones on the other. */
    private boolean constrain(int edge) {
      Conflict joined = new Conflict();
      while (conflicts.size() > stackBottoms[edge]) {
        Conflict own = conflicts.pop();
        if (!own.left.isEmpty()) {
          own.swap();
        }
        if (!own.left.isEmpty()) {
          return false;
        }
        if (lowest[own.right.low] > lowest[parentEdges[tails[edge]]]) {
          append(joined.right, own.right);
        }
      }
      while (!conflicts.isEmpty()
          && (clashes(conflicts.getFirst().left, edge)
              || clashes(conflicts.getFirst().right, edge))) {
        Conflict elder = conflicts.pop();
        if (clashes(elder.right, edge)) {
          elder.swap();
        }
        if (clashes(elder.right, edge)) {
          return false;
        }
        append(joined.right, elder.right);
        append(joined.left, elder.left);
      }
      if (!joined.left.isEmpty() || !joined.right.isEmpty()) {
        conflicts.push(joined);
      }
      return true;
    }

    private boolean clashes(Interval interval, int edge) {
      return !interval.isEmpty() && lowest[interval.high] > lowest[edge];
    }

    private void append(Interval upper, Interval lower) {
      if (lower.isEmpty()) {
        return;
      }
      if (upper.isEmpty()) {
        upper.high = lower.high;
      } else {
        nextLower[upper.low] = lower.high;
      }
      upper.low = lower.low;
    }

    private void dropReturnsTo(int node) {
      while (!conflicts.isEmpty()) {
        Conflict top = conflicts.getFirst();
        trim(top.left, node);
        trim(top.right, node);
        if (!top.left.isEmpty() || !top.right.isEmpty()) {
          return;
        }
        conflicts.pop();
      }
    }

    private void trim(Interval interval, int node) {
      while (!interval.isEmpty() && heads[interval.high] == node) {
        interval.high = nextLower[interval.high];
      }
    }
  }
}
