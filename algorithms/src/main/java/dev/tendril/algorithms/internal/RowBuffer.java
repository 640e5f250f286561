package dev.tendril.algorithms.internal;

import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Reads one row at a time into arrays, for the kernels that look something up for every edge. A
 * short loop over an array keeps more cache misses under way than one that also asks a cursor.
 */
public final class RowBuffer {
  private final Neighbors row;
  private int[] ends = {};
  private int[] indexes = {};
  private double[] weights = {};
  private int size;
  private boolean narrowed;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads of a prefetch.
  private int touched;

  public RowBuffer(Neighbors row) {
    this.row = row;
  }

  /** Touches the rows that will be read next, so that their cache misses overlap. */
  public void prefetch(int[] nodes, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += row.moveTo(nodes[i]) == 0 ? 0 : row.get(0);
    }
    touched = sum;
  }

  /** Moves to a node and returns its degree. */
  public int moveTo(int node) {
    size = row.moveTo(node);
    narrowed = false;
    if (size > ends.length) {
      ends = IntArrays.grow(ends, size, 0);
    }
    row.copyEnds(size, ends);
    return size;
  }

  /** Returns the far ends, at the start of an array that the next move reuses. */
  public int[] ends() {
    return ends;
  }

  /** Drops the edges to the nodes of a bitmap, once a move, and returns how many are left. */
  public int keepOutside(long[] nodes) {
    int[] far = ends;
    int[] kept = indexes();
    int count = 0;
    for (int i = 0; i < size; i++) {
      kept[i] = (int) (~nodes[far[i] >>> 6] >>> far[i]) & 1;
    }
    for (int i = 0; i < size; i++) {
      int keep = kept[i];
      kept[count] = i;
      far[count] = far[i];
      count += keep;
    }
    narrowed = true;
    size = count;
    return count;
  }

  /** Reads the weights that go with {@link #ends}. */
  public double[] weights() {
    int[] wanted = indexes();
    for (int i = 0; !narrowed && i < size; i++) {
      wanted[i] = i;
    }
    row.copyWeights(wanted, size, weights);
    return weights;
  }

  private int[] indexes() {
    if (indexes.length < size) {
      indexes = new int[ends.length];
      weights = new double[ends.length];
    }
    return indexes;
  }
}
