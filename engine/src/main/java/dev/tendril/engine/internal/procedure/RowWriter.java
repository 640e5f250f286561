package dev.tendril.engine.internal.procedure;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a procedure's cells in the order of its columns. The last cell of a row ends it. */
public final class RowWriter {
  private final long[][] cells;
  private final @Nullable Object[][] values;
  private int column;
  private int rows;

  public RowWriter(int columns, int expectedRows) {
    cells = new long[columns][expectedRows];
    values = new Object[columns][0];
  }

  /** Fills a {@link Field#node} cell. A negative id leaves it empty. */
  public RowWriter node(int id) {
    return put(id < 0 ? Cells.UNBOUND : Cells.NODE | id, null);
  }

  /** Fills a {@link Field#integer} cell. */
  public RowWriter integer(long value) {
    return put(Cells.COMPUTED, value);
  }

  /** Fills a {@link Field#real} cell. */
  public RowWriter real(double value) {
    return put(Cells.COMPUTED, value);
  }

  /** Fills a {@link Field#value} cell, or with null leaves it empty. */
  public RowWriter value(@Nullable Term value) {
    return put(value == null ? Cells.UNBOUND : Cells.COMPUTED, value);
  }

  /** Fills a {@link Field#value} cell with a number, or with NaN leaves it empty. */
  public RowWriter realOrEmpty(double value) {
    return value(Double.isNaN(value) ? null : Literal.of(value));
  }

  /** Fills a {@link Field#value} cell with a boolean. */
  public RowWriter truth(boolean value) {
    return value(Literal.of(value));
  }

  /** Fills a {@link Field#value} cell with text. */
  public RowWriter text(String value) {
    return value(Literal.of(value));
  }

  /** Fills a {@link Field#value} cell with the nodes along a path, as the query prints them. */
  public RowWriter path(IntStream nodes, Call call) {
    return text(nodes.mapToObj(call::printNode).collect(Collectors.joining(" -> ")));
  }

  private RowWriter put(long cell, @Nullable Object value) {
    cells[column] = LongArrays.grow(cells[column], rows + 1);
    cells[column][rows] = cell;
    if (value != null) {
      values[column] =
          values[column].length > rows
              ? values[column]
              : Arrays.copyOf(values[column], cells[column].length);
      values[column][rows] = value;
    }
    if (++column == cells.length) {
      column = 0;
      rows++;
    }
    return this;
  }

  public int rows() {
    return rows;
  }

  public Batch toBatch(int[] slots, int width) {
    if (column != 0) {
      throw new IllegalStateException("A procedure left a row unfinished");
    }
    Batch batch = Batch.blank(rows, width, null);
    for (int i = 0; i < slots.length; i++) {
      batch.set(
          slots[i],
          new Column(cells[i], values[i].length == 0 ? null : Arrays.copyOf(values[i], rows)));
    }
    return batch;
  }
}
