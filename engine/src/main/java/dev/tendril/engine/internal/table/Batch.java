package dev.tendril.engine.internal.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some rows of a table. Nobody changes a batch once it is handed on. */
public final class Batch {
  /** How many rows an operator gathers before it hands them on. */
  public static final int FULL = 4096;

  private final Column[] columns;
  private final int size;
  private final @Nullable LongArrayList copies;

  public Batch(int size, Column... columns) {
    this(size, columns, null);
  }

  /** Makes a batch whose rows each stand for some number of equal rows. */
  public Batch(int size, Column[] columns, @Nullable LongArrayList copies) {
    this.columns = columns;
    this.size = size;
    this.copies = copies;
  }

  /** Returns a batch with one column of {@link TermIds}. */
  public static Batch of(IntArrayList terms) {
    return new Batch(terms.size(), new Column.Ids(terms));
  }

  /** Returns a batch of one number. */
  public static Batch ofCount(long count) {
    Column.Integers column = new Column.Integers();
    column.cells.add(count);
    return new Batch(1, column);
  }

  public int size() {
    return size;
  }

  public Column column(int index) {
    return columns[index];
  }

  /** Returns a column of {@link TermIds}. */
  public IntArrayList ids(int index) {
    return ((Column.Ids) columns[index]).cells;
  }

  public boolean hasCopies() {
    return copies != null;
  }

  /** Returns how many equal rows this one stands for. */
  public long copies(int row) {
    return copies == null ? 1 : copies.getLong(row);
  }

  /** Returns these rows, in this order. */
  public Batch take(IntArrayList rows) {
    Column[] taken = new Column[columns.length];
    for (int i = 0; i < taken.length; i++) {
      taken[i] = columns[i].take(rows);
    }
    LongArrayList takenCopies = null;
    if (copies != null) {
      takenCopies = new LongArrayList(rows.size());
      for (int i = 0; i < rows.size(); i++) {
        takenCopies.add(copies.getLong(rows.getInt(i)));
      }
    }
    return new Batch(rows.size(), taken, takenCopies);
  }

  /** Returns these rows, which ascend. */
  public Batch keep(IntArrayList rows) {
    return rows.size() == size ? this : take(rows);
  }

  /** Returns this batch with one more column, at an index. */
  public Batch with(int index, Column column) {
    Column[] wider = Arrays.copyOf(columns, columns.length + 1);
    System.arraycopy(columns, index, wider, index + 1, columns.length - index);
    wider[index] = column;
    return new Batch(size, wider, copies);
  }

  /** Appends all rows to columns of the same kinds. */
  public void appendTo(Column[] target) {
    for (int i = 0; i < target.length; i++) {
      for (int row = 0; row < size; row++) {
        target[i].append(columns[i], row);
      }
    }
  }
}
