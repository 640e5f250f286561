package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.storage.Neighbors;
import dev.tendril.storage.internal.Rows;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * Reads the rows of several nodes at a time. Most rows are short, so one by one they cost mainly a
 * cache miss each, and such misses overlap only in a loop that does little else.
 *
 * <p>Stored rows are read in place, and all others through the cursor. A <i>place</i> is a node's
 * index in the batch.
 */
public final class RowBatch {
  /** The most nodes in a batch. */
  public static final int CAPACITY = 256;

  /** Hears of some rows, one after another in an array that is reused. */
  public interface Run {
    /** The row at a place between these two starts at its offset, and ends at the next one's. */
    void accept(int fromPlace, int toPlace, int[] offsets, int[] farEnds);
  }

  /** About this many edges are handed on at a time, which keeps them in the nearest cache. */
  public static final int CHUNK = 1024;

  /** Of the same class as mapped rows, so that the compiler sees only one. */
  private static final IntBuffer NOTHING =
      ByteBuffer.allocateDirect(0).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();

  final Neighbors row;
  final IntBuffer stored;
  final int[] nodes = new int[CAPACITY];

  /** Where each row lies in what is stored. Both are negative if the cursor must read it. */
  final int[] starts = new int[CAPACITY];

  final int[] ends = new int[CAPACITY];
  int size;
  private final int[] offsets = new int[CAPACITY + 1];
  private int[] farEnds = {};

  public RowBatch(Neighbors row) {
    this.row = row;
    stored = row instanceof Rows rows ? rows.storedEnds() : NOTHING;
  }

  /** Moves to {@code wanted[0..count)}. */
  public void moveTo(int[] wanted, int count) {
    System.arraycopy(wanted, 0, nodes, 0, count);
    locate(count);
  }

  /** Moves to a range of nodes. */
  public void moveTo(int from, int to) {
    for (int place = 0; place < to - from; place++) {
      nodes[place] = from + place;
    }
    locate(to - from);
  }

  private void locate(int count) {
    size = count;
    if (row instanceof Rows rows) {
      rows.locate(nodes, count, starts, ends);
    } else {
      Arrays.fill(starts, 0, count, -1);
      Arrays.fill(ends, 0, count, -1);
    }
  }

  /**
   * Copies each row's first far end into the first array, its second into the second, and so on.
   * {@link Adjacency#NONE} stands for those that it lacks.
   */
  public void copyFirstEnds(int[]... into) {
    boolean anyStored = stored.limit() > 0;
    for (int index = 0; anyStored && index < into.length; index++) {
      copyStoredEnds(index, into[index]);
    }
    for (int place = 0; place < size; place++) {
      if (!anyStored || starts[place] < 0) {
        for (int index = 0, degree = row.moveTo(nodes[place]); index < into.length; index++) {
          into[index][place] = index < degree ? row.get(index) : Adjacency.NONE;
        }
      }
    }
  }

  private void copyStoredEnds(int index, int[] into) {
    IntBuffer all = stored;
    for (int place = 0; place < size; place++) {
      // A branch on the row's length would be mispredicted, and end the overlap.
      int missing = (ends[place] - starts[place] - index - 1) >> 31;
      into[place] = all.get((starts[place] + index) & ~missing) | missing;
    }
  }

  /**
   * Returns a row's first far end from an index on that is in a bitmap, or {@link Adjacency#NONE}.
   */
  public int firstIn(int place, int index, long[] set) {
    if (starts[place] < 0) {
      for (int i = index, degree = row.moveTo(nodes[place]); i < degree; i++) {
        if (Bits.has(set, row.get(i))) {
          return row.get(i);
        }
      }
    }
    IntBuffer all = stored;
    for (int at = starts[place] + index, end = ends[place]; at < end; at++) {
      int far = all.get(at);
      if (Bits.has(set, far)) {
        return far;
      }
    }
    return Adjacency.NONE;
  }

  /** Hands on all rows in order. Those that are stored side by side are copied together. */
  public void forEachRun(Run run) {
    for (int from = 0, to; from < size; from = to) {
      int start = starts[from];
      to = from + 1;
      offsets[from] = 0;
      offsets[to] = start < 0 ? row.moveTo(nodes[from]) : ends[from] - start;
      while (to < size && start >= 0 && starts[to] == ends[to - 1] && offsets[to] < CHUNK) {
        offsets[to + 1] = ends[to++] - start;
      }
      farEnds = IntArrays.grow(farEnds, offsets[to], 0);
      if (start < 0) {
        row.copyEnds(offsets[to], farEnds);
      } else {
        stored.get(start, farEnds, 0, offsets[to]);
      }
      run.accept(from, to, offsets, farEnds);
    }
  }
}
