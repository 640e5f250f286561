package dev.tendril.storage.internal;

import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.IntBuffer;

/**
 * A cursor over stored rows. Making one is cheap, and it belongs to one thread.
 *
 * <p>A row lists its predicates in ascending order. Within a predicate, {@link Direction#OUT} gives
 * the order added; {@link Direction#IN} ascends by far end, then by edge id; {@link Direction#BOTH}
 * gives the first and then what the second adds. Merges do not change that order. An undirected
 * edge stands in the rows of both its ends, in every direction.
 *
 * <p>A row that comes from one predicate of one segment, in one direction and without recent
 * changes, is read in place. Any other is first assembled from runs of such rows, which are not
 * copied unless short.
 */
public interface Rows extends Neighbors {
  /** What {@link #nextRow} returns at the end; it lies above every id. */
  int END = Integer.MAX_VALUE;

  /** Returns the predicate of the statement at this index. */
  int predicate(int index);

  /** Returns its graph, or {@link Snapshot#DEFAULT_GRAPH}. */
  int graph(int index);

  /** Tells whether it is an undirected edge. */
  boolean isUndirected(int index);

  /** Tells whether the current node is its source as written, which it is for every loop. */
  boolean isSource(int index);

  /**
   * Appends the far ends in the rows of a range of nodes, in any order, which is much quicker than
   * moving to each. It leaves the cursor anywhere.
   */
  void appendEnds(int[] nodes, int from, int to, IntArrayList ends);

  /**
   * Skips empty rows: returns an id from this one on such that all rows before it are empty, or
   * {@link #END}. The row it names may be empty too. It does not move the cursor.
   */
  int nextRow(int from);

  /**
   * Finds the rows of the first {@code count} nodes in {@link #storedEnds}, for readers of many
   * short rows. One that must be read by {@link #moveTo} gets a negative start, and an end equal to
   * it.
   */
  void locate(int[] nodes, int count, int[] starts, int[] ends);

  /** Returns the far ends that {@link #locate} points into. Read it by absolute positions only. */
  IntBuffer storedEnds();

  /**
   * Copies the weights of the edges at {@code positions[0..count)} of {@link #storedEnds} into
   * {@code into}.
   */
  void copyStoredWeights(int[] positions, int count, double[] into);

  /**
   * In a row that ascends by far end, returns the first index in {@code [from, to)} whose far end
   * is at least {@code id}, or {@code to}. It gallops, so a short step is cheap.
   */
  default int seek(int from, int to, int id) {
    int low = from;
    int high = from;
    for (long step = 1; high < to && get(high) < id; step *= 2) {
      low = high + 1;
      high = (int) Math.min(to, high + step);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (get(middle) < id) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
