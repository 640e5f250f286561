package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.path.Walk;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.engine.internal.table.TermIds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Follows a path without repetition, and yields a row for each way. */
final class Follow extends Stage {
  final Walk walk;
  private @Nullable Batch batch;
  private int row;

  Follow(Operator input, Walk walk) {
    super(input, Schema.NODES);
    this.walk = walk;
  }

  @Override
  protected @Nullable Batch produce() {
    if (batch == null || row == batch.size()) {
      batch = input.next();
      row = 0;
    }
    if (batch == null) {
      return null;
    }
    IntArrayList starts = batch.ids(input.schema().nodeColumn());
    IntArrayList ends = new IntArrayList();
    LongArrayList copies = batch.hasCopies() ? new LongArrayList() : null;
    for (; row < batch.size() && ends.size() < Batch.FULL; row++) {
      if (starts.getInt(row) != TermIds.EMPTY) {
        walk.ends(starts.getInt(row), ends);
      }
      while (copies != null && copies.size() < ends.size()) {
        copies.add(batch.copies(row));
      }
    }
    return new Batch(ends.size(), new Column[] {new Column.Ids(ends)}, copies);
  }

  @Override
  public String describe() {
    return "Follow " + walk;
  }
}
