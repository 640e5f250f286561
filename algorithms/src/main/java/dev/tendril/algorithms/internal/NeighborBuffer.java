package dev.tendril.algorithms.internal;

import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/**
 * Reads one row at a time into arrays, for the kernels that look something up for every edge. A
 * short loop over an array keeps more cache misses under way than one that also asks a cursor.
 */
public final class NeighborBuffer {
  private final Neighbors row;
  private int[] ends = {};
  private int[] indexes = {};
  private double[] weights = {};
  private int size;

  public NeighborBuffer(Neighbors row) {
    this.row = row;
  }

  /** Moves to a node and returns its degree. */
  public int moveTo(int node) {
    size = row.moveTo(node);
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

  /** Reads the weights that go with {@link #ends}. */
  public double[] weights() {
    if (indexes.length < size) {
      indexes = IntStream.range(0, ends.length).toArray();
      weights = new double[ends.length];
    }
    row.copyWeights(indexes, size, weights);
    return weights;
  }
}
