package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.memory.Source;
import java.util.List;

/** Starts a pipeline with rows that the query spells out. */
public final class InlineRows extends Step.Blocking {
  private final int[] slots;
  private final List<Column> columns;
  private final int size;

  public InlineRows(int[] slots, List<Column> columns, int size) {
    this.slots = slots;
    this.columns = columns;
    this.size = size;
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    Batch rows = seed.select(new int[size], size);
    for (int i = 0; i < slots.length; i++) {
      rows.set(slots[i], columns.get(i));
    }
    return Source.of(rows);
  }
}
