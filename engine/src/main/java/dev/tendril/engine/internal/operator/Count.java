package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;

/** Counts rows. */
final class Count extends Summary {
  Count(Operator input) {
    super(input, Schema.COUNT);
  }

  @Override
  Batch summarize() {
    if (input instanceof NodeScan scan
        && scan.isComplete()
        && run.options().usesPlanner()
        && !run.isProfiling()) {
      return Batch.ofCount(run.snapshot().nodeCount());
    }
    if (input.yieldsSet()) {
      return Batch.ofCount(input.drainSet().size());
    }

    long count = 0;
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      if (!batch.hasCopies()) {
        count = addCounts(count, batch.size());
        continue;
      }
      for (int row = 0; row < batch.size(); row++) {
        count = addCounts(count, batch.copies(row));
      }
    }
    return Batch.ofCount(count);
  }

  @Override
  public String describe() {
    return "Count";
  }
}
