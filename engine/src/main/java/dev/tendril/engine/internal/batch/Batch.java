package dev.tendril.engine.internal.batch;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import org.jspecify.annotations.Nullable;

/**
 * Some rows. A query gives each of its variables a <em>slot</em>, and a batch has a column in each.
 *
 * <p>A batch is mostly a selection of another's rows with some columns of its own, and copies an
 * inherited column only when that is first read. A row may stand for many equal ones: its weight.
 */
public final class Batch {
  /** How many rows an operator gathers before it hands them on. */
  public static final int FULL = 2048;

  /** How many bytes of large computed values an operator gathers before it hands its rows on. */
  public static final int FULL_BYTES = 1 << 18;

  private final int size;
  private final @Nullable Column[] columns;
  private final @Nullable Batch parent;

  /** The parent's rows, or null for all of them. */
  private final int @Nullable [] selection;

  private final long @Nullable [] weights;

  private Batch(
      int size,
      int width,
      @Nullable Batch parent,
      int @Nullable [] selection,
      long @Nullable [] weights) {
    this.size = size;
    this.columns = new Column[width];
    this.parent = parent;
    this.selection = selection;
    this.weights = weights;
  }

  /** Returns rows that bind nothing yet. */
  public static Batch blank(int size, int width, long @Nullable [] weights) {
    return new Batch(size, width, null, null, weights);
  }

  public int size() {
    return size;
  }

  /** Returns the number of slots. */
  public int width() {
    return columns.length;
  }

  public Column column(int slot) {
    Column column = columns[slot];
    if (column == null) {
      column =
          parent == null
              ? new Column(new long[size])
              : selection == null ? parent.column(slot) : parent.column(slot).take(selection, size);
      columns[slot] = column;
    }
    return column;
  }

  /** Sets a column of a batch that has not been handed on yet, and returns the batch. */
  public Batch set(int slot, Column column) {
    columns[slot] = column;
    return this;
  }

  /** Returns each row's weight, or null if all are 1. */
  public long @Nullable [] weights() {
    return weights;
  }

  public long weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** Returns how many rows these stand for. */
  public long totalWeight() {
    if (weights == null) {
      return size;
    }
    long total = 0;
    for (int row = 0; row < size; row++) {
      total = plus(total, weights[row]);
    }
    return total;
  }

  /** Returns the same rows, in a batch whose columns can be set. */
  public Batch extend() {
    return new Batch(size, columns.length, this, null, weights);
  }

  /** Returns {@code rows[0..count)}, in that order. It keeps the array. */
  public Batch select(int[] rows, int count) {
    if (weights == null) {
      return select(rows, count, null);
    }
    long[] taken = new long[count];
    for (int i = 0; i < count; i++) {
      taken[i] = weights[rows[i]];
    }
    return select(rows, count, taken);
  }

  /**
   * Returns {@code rows[0..count)} with {@code newWeights} as their weights. If {@code rows} is
   * null, it returns the first {@code count} rows.
   */
  public Batch select(int @Nullable [] rows, int count, long @Nullable [] newWeights) {
    return new Batch(count, columns.length, this, rows, newWeights);
  }

  /** Returns {@code rows[0..count)}, which ascend without repeats. */
  public Batch keep(int[] rows, int count) {
    return count == size ? this : select(rows, count);
  }

  /** Returns a range of rows. */
  public Batch slice(int from, int to) {
    if (to - from == size) {
      return this;
    }
    int[] rows = new int[to - from];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = from + i;
    }
    return select(rows, rows.length);
  }

  /** Returns these rows with only some of their slots, and without a hold on other batches. */
  public Batch only(int[] slots) {
    Batch flat = blank(size, columns.length, weights);
    for (int slot : slots) {
      flat.columns[slot] = column(slot);
    }
    return flat;
  }

  /** Guesses, from one row, what the values take that were lately computed for these rows. */
  public long valueBytes() {
    long bytes = 0;
    Batch batch = this;
    for (int depth = 0; batch != null && depth < 4; depth++, batch = batch.parent) {
      for (Column column : batch.columns) {
        bytes +=
            (column == null || batch.size == 0) ? 0 : Values.bytes(column.computed(batch.size / 2));
      }
    }
    return bytes * size;
  }

  /** Returns the earliest batch that has these very rows. */
  public Batch origin() {
    Batch origin = this;
    while (origin.parent != null && origin.selection == null) {
      origin = origin.parent;
    }
    return origin;
  }

  /** Adds weights. */
  public static long plus(long a, long b) {
    if (a + b < 0) {
      throw tooMany();
    }
    return a + b;
  }

  /** Multiplies weights. */
  public static long times(long a, long b) {
    if ((a | b) >>> 31 != 0 && (Math.multiplyHigh(a, b) != 0 || a * b < 0)) {
      throw tooMany();
    }
    return a * b;
  }

  private static RuntimeException tooMany() {
    return Run.error(
        Position.NONE,
        "There are more than "
            + Long.MAX_VALUE
            + " rows to count. Unique() between steps, or DISTINCT, keeps each node once.");
  }
}
