package dev.tendril.engine.internal.batch;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of one variable in a batch. Whoever makes one fills it, and then it stays as it is. */
public final class Column {
  /** May be longer than the batch. */
  public final long[] cells;

  /** The values of the {@link Cells#COMPUTED} cells, or null if there are none. */
  public final @Nullable Object @Nullable [] values;

  public Column(long[] cells) {
    this(cells, null);
  }

  public Column(long[] cells, @Nullable Object @Nullable [] values) {
    this.cells = cells;
    this.values = values;
  }

  /** Returns a column of computed values, of which null is unbound. */
  public static Column of(@Nullable Object[] values) {
    long[] cells = new long[values.length];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = values[row] == null ? Cells.UNBOUND : Cells.COMPUTED;
    }
    return new Column(cells, values);
  }

  /** Returns a column that holds {@code cell} in each of its {@code size} rows. */
  public static Column repeat(long cell, @Nullable Object value, int size) {
    long[] cells = new long[size];
    Arrays.fill(cells, cell);
    if (cell != Cells.COMPUTED) {
      return new Column(cells);
    }
    Object[] values = new Object[size];
    Arrays.fill(values, value);
    return new Column(cells, values);
  }

  /** Returns the value beside a cell, or null if the cell is not computed. */
  public @Nullable Object computed(int row) {
    return values == null ? null : values[row];
  }

  /** Returns the cells of {@code rows[0..count)}. */
  public Column take(int[] rows, int count) {
    long[] taken = new long[count];
    for (int i = 0; i < count; i++) {
      taken[i] = cells[rows[i]];
    }
    if (values == null) {
      return new Column(taken);
    }
    Object[] beside = new Object[count];
    for (int i = 0; i < count; i++) {
      beside[i] = values[rows[i]];
    }
    return new Column(taken, beside);
  }

  /** Does the same where a negative row stands for an unbound cell. */
  public Column takeOrUnbound(int[] rows, int count) {
    long[] taken = new long[count];
    Object[] beside = values == null ? null : new Object[count];
    for (int i = 0; i < count; i++) {
      if (rows[i] >= 0) {
        taken[i] = cells[rows[i]];
        if (beside != null) {
          beside[i] = computed(rows[i]);
        }
      }
    }
    return new Column(taken, beside);
  }

  /** Compares a cell with one of another column. Both columns are canonical. */
  public boolean same(int row, Column other, int otherRow) {
    long cell = cells[row];
    return cell == other.cells[otherRow]
        && (cell != Cells.COMPUTED || Objects.equals(computed(row), other.computed(otherRow)));
  }

  /** Hashes the rows of some canonical columns. */
  public static int[] hashes(Column[] columns, int size) {
    int[] hashes = new int[size];
    for (Column column : columns) {
      for (int row = 0; row < size; row++) {
        long cell = column.cells[row];
        long mixed =
            ((cell == Cells.COMPUTED ? Objects.hashCode(column.computed(row)) : cell)
                    + 0x632BE5ABL * hashes[row])
                * 0x9E3779B97F4A7C15L;
        hashes[row] = (int) (mixed >>> 32);
      }
    }
    return hashes;
  }
}
