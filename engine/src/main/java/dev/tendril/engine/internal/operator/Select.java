package dev.tendril.engine.internal.operator;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.path.Walk;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds a column, with a row for each of a row's values and an empty cell if it has none. */
abstract class Select extends Stage {
  private @Nullable Batch batch;
  private int row;

  private Select(Operator input, Field field) {
    super(input, input.schema().with(field));
  }

  /** Appends a row's values to the new column, and returns how many cells the column has now. */
  abstract int read(Batch batch, int row, Column column);

  @Override
  protected final @Nullable Batch produce() {
    if (batch == null || row == batch.size()) {
      batch = input.next();
      row = 0;
    }
    if (batch == null) {
      return null;
    }
    int index = input.schema().width();
    Column column = schema().fields().get(index).type().newColumn();
    IntArrayList origins = new IntArrayList();
    for (; row < batch.size() && origins.size() < Batch.FULL; row++) {
      for (int size = read(batch, row, column); origins.size() < size; ) {
        origins.add(row);
      }
    }
    return batch.take(origins).with(index, column);
  }

  @Override
  public final String describe() {
    return "Select " + schema().fields().get(input.schema().width()).name();
  }

  /** Reads a path from each row's node. */
  static final class FromNode extends Select {
    private final Walk walk;

    FromNode(Operator input, String name, Walk walk) {
      super(input, Field.node(name));
      this.walk = walk;
    }

    @Override
    int read(Batch batch, int row, Column column) {
      IntArrayList cells = ((Column.Ids) column).cells;
      int before = cells.size();
      int term = batch.ids(input.schema().nodeColumn()).getInt(row);
      if (term != TermIds.EMPTY) {
        walk.ends(term, cells);
      }
      if (cells.size() == before) {
        cells.add(TermIds.EMPTY);
      }
      return cells.size();
    }
  }

  /** Reads properties of each row's edge. */
  static final class FromEdge extends Select {
    private final int[] keys;

    FromEdge(Operator input, String name, int[] keys) {
      super(input, Field.value(name));
      this.keys = keys;
    }

    @Override
    int read(Batch batch, int row, Column column) {
      List<@Nullable Term> cells = ((Column.Decoded) column).cells;
      int before = cells.size();
      long edge = ((Column.Integers) batch.column(input.schema().width())).cells.getLong(row);
      for (int key : keys) {
        Literal value = key == ABSENT ? null : run.snapshot().edgeProperty(edge, key);
        if (value != null) {
          cells.add(value);
        }
      }
      if (cells.size() == before) {
        cells.add(null);
      }
      return cells.size();
    }
  }
}
