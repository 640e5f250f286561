package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** A cursor over the simple graph: each neighbour once, ascending, and never the node itself. */
public final class SimpleRows {
  private static final int[] EMPTY = {};
  private static final int NODES_PER_TASK = 1 << 12;

  private final Neighbors[] rows;
  private int[] ends = {};

  public SimpleRows(Adjacency graph, Direction direction) {
    // Repeats are dropped here anyway, so two rows read in place beat one that is merged.
    if (graph.isUndirected() || direction == Direction.IN) {
      rows = new Neighbors[] {graph.incoming()};
    } else if (direction == Direction.OUT) {
      rows = new Neighbors[] {graph.outgoing()};
    } else {
      rows = new Neighbors[] {graph.outgoing(), graph.incoming()};
    }
  }

  /** Returns the row of every id, for the algorithms that come back to rows many times. */
  public static int[][] copy(Adjacency graph, Direction direction, Execution execution) {
    int[][] copy = new int[graph.nodeLimit()][];
    Workers.forEach(
        execution,
        copy.length,
        NODES_PER_TASK,
        (from, to) -> {
          SimpleRows rows = new SimpleRows(graph, direction);
          for (int node = from; node < to; node++) {
            int degree = rows.moveTo(node);
            copy[node] = degree == 0 ? EMPTY : Arrays.copyOf(rows.ends, degree);
          }
        });
    return copy;
  }

  /** Sorts the start of an array, drops its repeats, and returns how many values are left. */
  public static int sortDistinct(int[] values, int length) {
    int ascending = 1;
    while (ascending < length && values[ascending - 1] < values[ascending]) {
      ascending++;
    }
    if (ascending >= length) {
      return length;
    }
    Arrays.sort(values, 0, length);
    int count = 1;
    for (int i = 1; i < length; i++) {
      if (values[i] != values[count - 1]) {
        values[count++] = values[i];
      }
    }
    return count;
  }

  public int moveTo(int node) {
    int count = 0;
    for (Neighbors row : rows) {
      int degree = row.moveTo(node);
      ends = IntArrays.grow(ends, count + degree, count);
      for (int i = 0; i < degree; i++) {
        ends[count] = row.get(i);
        count += ends[count] == node ? 0 : 1;
      }
    }
    return sortDistinct(ends, count);
  }

  /** Returns the row at the start of an array that the next move reuses. */
  int[] ends() {
    return ends;
  }

  public int get(int index) {
    return ends[index];
  }
}
