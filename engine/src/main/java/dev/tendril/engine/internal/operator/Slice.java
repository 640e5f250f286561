package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Skips some rows, or stops after some and asks its input for no more. */
final class Slice extends Stage {
  final long skip;
  final long limit;
  private long skipped;
  private long passed;

  Slice(Operator input, long skip, long limit) {
    super(input, input.schema());
    this.skip = skip;
    this.limit = limit;
  }

  @Override
  protected @Nullable Batch produce() {
    Batch batch = passed < limit ? input.next() : null;
    if (batch == null) {
      return null;
    }
    int from = (int) Math.min(skip - skipped, batch.size());
    int count = (int) Math.min(limit - passed, (long) batch.size() - from);
    skipped += from;
    passed += count;
    if (count == batch.size()) {
      return batch;
    }
    IntArrayList rows = new IntArrayList(count);
    for (int i = 0; i < count; i++) {
      rows.add(from + i);
    }
    return batch.take(rows);
  }

  @Override
  boolean isDistinct() {
    return input.isDistinct();
  }

  @Override
  public String describe() {
    return limit == Long.MAX_VALUE ? "Skip " + skip : "Limit " + limit;
  }
}
