package dev.tendril.engine.internal.table;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of one column of a batch. Whoever makes one fills it, and then it stays as it is. */
public abstract sealed class Column {
  /** Returns a cell as a {@link Term}, {@link Long} or {@link Double}, or null if it is empty. */
  public abstract @Nullable Object value(int row, Snapshot snapshot);

  public boolean isEmpty(int row) {
    return false;
  }

  /** Appends a cell from a column of the same kind. */
  public abstract void append(Column from, int row);

  abstract Column blank(int capacity);

  abstract int hash(int row);

  abstract boolean same(int row, Column other, int otherRow);

  /** Returns a cell as a term, or null if it is empty. */
  public final @Nullable Term term(int row, Snapshot snapshot) {
    Object value = value(row, snapshot);
    return value == null ? null : asTerm(value);
  }

  /** Returns what {@link #value} gave as a term. */
  public static Term asTerm(Object value) {
    if (value instanceof Long whole) {
      return Literal.of(whole);
    }
    return value instanceof Double real ? Literal.of(real) : (Term) value;
  }

  /** Returns the cells of these rows. */
  public final Column take(IntArrayList rows) {
    Column taken = blank(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      taken.append(this, rows.getInt(i));
    }
    return taken;
  }

  /** Stored nodes and literals, as {@link TermIds}. */
  public static final class Ids extends Column {
    public final IntArrayList cells;

    public Ids(IntArrayList cells) {
      this.cells = cells;
    }

    @Override
    public @Nullable Object value(int row, Snapshot snapshot) {
      return isEmpty(row) ? null : TermIds.decode(cells.getInt(row), snapshot);
    }

    @Override
    public boolean isEmpty(int row) {
      return cells.getInt(row) == TermIds.EMPTY;
    }

    @Override
    public void append(Column from, int row) {
      cells.add(((Ids) from).cells.getInt(row));
    }

    @Override
    Column blank(int capacity) {
      return new Ids(new IntArrayList(capacity));
    }

    @Override
    int hash(int row) {
      return cells.getInt(row);
    }

    @Override
    boolean same(int row, Column other, int otherRow) {
      return cells.getInt(row) == ((Ids) other).cells.getInt(otherRow);
    }
  }

  /** Whole numbers. */
  public static final class Integers extends Column {
    public final LongArrayList cells = new LongArrayList();

    @Override
    public Object value(int row, Snapshot snapshot) {
      return cells.getLong(row);
    }

    @Override
    public void append(Column from, int row) {
      cells.add(((Integers) from).cells.getLong(row));
    }

    @Override
    Column blank(int capacity) {
      Integers blank = new Integers();
      blank.cells.ensureCapacity(capacity);
      return blank;
    }

    @Override
    int hash(int row) {
      return Long.hashCode(cells.getLong(row));
    }

    @Override
    boolean same(int row, Column other, int otherRow) {
      return cells.getLong(row) == ((Integers) other).cells.getLong(otherRow);
    }
  }

  /** Floating-point numbers. */
  public static final class Reals extends Column {
    public final DoubleArrayList cells = new DoubleArrayList();

    @Override
    public Object value(int row, Snapshot snapshot) {
      return cells.getDouble(row);
    }

    @Override
    public void append(Column from, int row) {
      cells.add(((Reals) from).cells.getDouble(row));
    }

    @Override
    Column blank(int capacity) {
      Reals blank = new Reals();
      blank.cells.ensureCapacity(capacity);
      return blank;
    }

    @Override
    int hash(int row) {
      return Double.hashCode(cells.getDouble(row));
    }

    @Override
    boolean same(int row, Column other, int otherRow) {
      return Double.compare(cells.getDouble(row), ((Reals) other).cells.getDouble(otherRow)) == 0;
    }
  }

  /** Terms that have no id among the nodes and literals. */
  public static final class Decoded extends Column {
    public final List<@Nullable Term> cells = new ArrayList<>();

    @Override
    public @Nullable Object value(int row, Snapshot snapshot) {
      return cells.get(row);
    }

    @Override
    public boolean isEmpty(int row) {
      return cells.get(row) == null;
    }

    @Override
    public void append(Column from, int row) {
      cells.add(((Decoded) from).cells.get(row));
    }

    @Override
    Column blank(int capacity) {
      return new Decoded();
    }

    @Override
    int hash(int row) {
      return Objects.hashCode(cells.get(row));
    }

    @Override
    boolean same(int row, Column other, int otherRow) {
      return Objects.equals(cells.get(row), ((Decoded) other).cells.get(otherRow));
    }
  }
}
