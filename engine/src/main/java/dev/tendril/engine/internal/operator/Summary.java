package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.querylang.Position;
import org.jspecify.annotations.Nullable;

/** An operator that reads all its input, and then yields one batch. */
abstract class Summary extends Stage {
  private boolean done;

  Summary(Operator input, Schema schema) {
    super(input, schema);
  }

  abstract Batch summarize();

  @Override
  protected final @Nullable Batch produce() {
    if (done) {
      return null;
    }
    done = true;
    return summarize();
  }

  static long addCounts(long a, long b) {
    if (a + b < 0) {
      throw Run.error(
          Position.NONE,
          "There are more than "
              + Long.MAX_VALUE
              + " rows to count. Unique() between steps keeps each node once.");
    }
    return a + b;
  }
}
