package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.DistinctRows;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.table.Schema;

/** Counts the rows for each distinct cell of a column, in order of first appearance. */
final class Group extends Summary {
  private final int column;

  private Group(Operator input, int column, Schema schema) {
    super(input, schema);
    this.column = column;
  }

  /** Yields the counts as a column. */
  static Group counting(Operator input, int column) {
    Field key = input.schema().fields().get(column);
    return new Group(
        input,
        column,
        Schema.of(key, Field.integer(key.name().equals("count") ? "count2" : "count")));
  }

  /** Yields each node once, standing for all its copies, so that later steps visit it once. */
  static Group merging(Operator nodes) {
    return new Group(nodes, 0, Schema.NODES);
  }

  @Override
  Batch summarize() {
    DistinctRows groups = new DistinctRows(input.schema(), column);
    Column.Integers counts = new Column.Integers();
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      for (int row = 0; row < batch.size(); row++) {
        if (batch.column(column).isEmpty(row)) {
          continue;
        }
        int group = groups.add(batch, row);
        if (group == counts.cells.size()) {
          counts.cells.add(0);
        }
        counts.cells.set(group, addCounts(counts.cells.getLong(group), batch.copies(row)));
      }
    }
    return isMerging()
        ? new Batch(groups.size(), new Column[] {groups.column(0)}, counts.cells)
        : new Batch(groups.size(), groups.column(0), counts);
  }

  private boolean isMerging() {
    return schema().width() == 1;
  }

  @Override
  boolean isDistinct() {
    return !isMerging();
  }

  @Override
  public String describe() {
    return isMerging()
        ? "Merge equal nodes, with counts"
        : "Count by " + schema().fields().get(0).name();
  }
}
