package dev.tendril.engine.internal.exec;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An operator that binds one slot to any number of cells for each row. Its batches start small. */
abstract class Fanout implements Operator {
  private final int slot;
  private Batch input = Batch.blank(0, 0, null);
  private int row;
  private boolean started;
  private int capacity = 16;

  Fanout(int slot) {
    this.slot = slot;
  }

  /** Starts on a row of the input. */
  abstract void start(int row);

  /** Writes that row's next cells into a range, and returns their end: before its own if done. */
  abstract int fill(long[] into, int from, int to);

  /** Returns the input's column whose values belong to any computed cells that are written. */
  @Nullable Column beside() {
    return null;
  }

  @Override
  public void accept(Batch batch) {
    input = batch;
    row = 0;
    started = false;
  }

  @Override
  public @Nullable Batch next() {
    if (row == input.size()) {
      return null;
    }
    long[] cells = new long[capacity];
    int[] rows = new int[capacity];
    int count = 0;
    while (row < input.size() && count < cells.length) {
      if (!started) {
        start(row);
      }
      int end = fill(cells, count, cells.length);
      Arrays.fill(rows, count, end, row);
      count = end;
      started = end == cells.length;
      row += started ? 0 : 1;
    }
    capacity = count == capacity ? Math.min(Batch.FULL, 4 * capacity) : capacity;
    Column beside = beside();
    Object[] values = beside == null || beside.values == null ? null : new Object[count];
    for (int i = 0; values != null && i < count; i++) {
      values[i] = cells[i] == Cells.COMPUTED ? requireNonNull(beside).computed(rows[i]) : null;
    }
    return input.select(rows, count).set(slot, new Column(cells, values));
  }
}
