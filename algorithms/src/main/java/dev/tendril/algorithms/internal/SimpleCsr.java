package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The rows of the simple graph on the heap, for the algorithms that keep something for each arc or
 * read rows very often. A row has each neighbour once, ascending, and never the node itself.
 */
public final class SimpleCsr {
  private static final int NODES_PER_TASK = 1 << 12;

  /** Each node's first arc, and then the number of arcs. */
  public final int[] starts;

  public final int[] ends;

  private SimpleCsr(int[] starts, int[] ends) {
    this.starts = starts;
    this.ends = ends;
  }

  /** Copies the rows of one direction. It needs 8 bytes an arc, and keeps 4. */
  public static SimpleCsr of(Adjacency graph, Direction direction, Execution execution) {
    int[] starts = new int[graph.nodeLimit() + 1];
    List<IntArrayList> parts =
        Workers.map(
            execution,
            graph.nodeLimit(),
            NODES_PER_TASK,
            (from, to) -> {
              SimpleRows rows = new SimpleRows(graph, direction);
              IntArrayList ends = new IntArrayList();
              for (int node = from; node < to; node++) {
                starts[node + 1] = rows.moveTo(node);
                ends.addElements(ends.size(), rows.ends(), 0, starts[node + 1]);
              }
              return ends;
            });
    int[] ends = new int[Memory.arrayLength("A copy", parts.stream().mapToLong(List::size).sum())];
    int at = 0;
    for (IntArrayList part : parts) {
      part.getElements(0, ends, at, part.size());
      at += part.size();
    }
    for (int node = 0; node < graph.nodeLimit(); node++) {
      starts[node + 1] += starts[node];
    }
    return new SimpleCsr(starts, ends);
  }

  public int nodeLimit() {
    return starts.length - 1;
  }

  public int degree(int node) {
    return starts[node + 1] - starts[node];
  }

  /** Returns the arc from one node to another, or a negative number. */
  public int arc(int from, int to) {
    return Arrays.binarySearch(ends, starts[from], starts[from + 1], to);
  }

  /**
   * Returns for each arc the weights of its edges combined. The cursor must be of the same rows.
   */
  public double[] weights(Neighbors row, DoubleBinaryOperator combine, Execution execution) {
    double[] weights = new double[ends.length];
    Arrays.fill(weights, Double.NaN);
    Pulse pulse = new Pulse(execution, "Reading weights");
    for (int node = 0; node < nodeLimit(); node++) {
      int degree = row.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int arc = arc(node, row.get(i));
        if (arc >= 0) {
          double weight = row.weight(i);
          weights[arc] =
              Double.isNaN(weights[arc]) ? weight : combine.applyAsDouble(weights[arc], weight);
        }
      }
    }
    return weights;
  }
}
