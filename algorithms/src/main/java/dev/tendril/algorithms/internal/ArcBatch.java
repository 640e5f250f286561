package dev.tendril.algorithms.internal;

import static dev.tendril.algorithms.internal.RowBatch.CHUNK;

import dev.tendril.storage.Neighbors;
import dev.tendril.storage.internal.Rows;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * Reads the edges of several nodes into flat arrays, less those that lead into a set. Whatever is
 * looked up for them afterwards then runs in long loops, however short the rows are.
 */
public final class ArcBatch {
  /** Hears of up to {@link RowBatch#CHUNK} edges, in arrays that are reused. */
  public interface Receiver {
    /** An edge's place is the index of its node among those that were asked for. */
    void accept(int count, int[] places, int[] farEnds, double[] weights);
  }

  private final RowBatch rows;
  private final long[] skipped;
  private final Receiver receiver;
  private final int[] places = new int[CHUNK];
  private final int[] farEnds = new int[CHUNK];
  private final int[] positions = new int[CHUNK];
  private final double[] weights = new double[CHUNK];

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads of a prefetch.
  private int touched;

  /** Leaves out the edges to the nodes of a bitmap, which may grow between two reads. */
  public ArcBatch(Neighbors row, long[] skipped, Receiver receiver) {
    rows = new RowBatch(row);
    this.skipped = skipped;
    this.receiver = receiver;
  }

  /**
   * Hands on the edges of {@code nodes[0..count)}, in any order. Returns how many edges those nodes
   * have, including the ones left out.
   */
  public long read(int[] nodes, int count) {
    rows.moveTo(nodes, count);
    boolean anyStored = rows.stored.limit() > 0;
    return (anyStored && rows.row instanceof Rows stored ? readStored(stored) : 0) + readOthers();
  }

  private long readStored(Rows stored) {
    prefetch();
    long arcs = 0;
    int count = 0;
    for (int place = 0; place < rows.size; place++) {
      for (int at = rows.starts[place], end = rows.ends[place], length; at < end; at += length) {
        length = Math.min(CHUNK - count, end - at);
        rows.stored.get(at, farEnds, count, length);
        count = dropSkipped(place, at, count, length);
        arcs += length;
        if (count > CHUNK / 2) {
          handOn(stored, count);
          count = 0;
        }
      }
    }
    handOn(stored, count);
    return arcs;
  }

  /** Touches both ends of every row, so that their cache misses overlap. */
  private void prefetch() {
    IntBuffer all = rows.stored;
    int sum = 0;
    for (int place = 0, last = all.limit() - 1; place < rows.size; place++) {
      sum += all.get(Math.max(0, Math.min(last, rows.starts[place])));
      sum += all.get(Math.max(0, rows.ends[place] - 1));
    }
    touched = sum;
  }

  /** Sifts the far ends that were just copied from a position, and returns how many are held. */
  private int dropSkipped(int place, int position, int first, int length) {
    int count = first;
    for (int i = first; i < first + length; i++) {
      int end = farEnds[i];
      farEnds[count] = end;
      positions[count] = position - first + i;
      count += 1 - Bits.get(skipped, end);
    }
    Arrays.fill(places, first, count, place);
    return count;
  }

  private void handOn(Rows stored, int count) {
    stored.copyStoredWeights(positions, count, weights);
    receiver.accept(count, places, farEnds, weights);
  }

  private long readOthers() {
    Neighbors row = rows.row;
    long arcs = 0;
    int count = 0;
    for (int place = 0; place < rows.size; place++) {
      int degree = rows.starts[place] < 0 ? row.moveTo(rows.nodes[place]) : 0;
      arcs += degree;
      for (int i = 0; i < degree; i++) {
        if (!Bits.has(skipped, row.get(i))) {
          places[count] = place;
          farEnds[count] = row.get(i);
          weights[count++] = row.weight(i);
        }
        if (count == CHUNK) {
          receiver.accept(count, places, farEnds, weights);
          count = 0;
        }
      }
    }
    receiver.accept(count, places, farEnds, weights);
    return arcs;
  }
}
