package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;

/** Sizes a source's batches: small at first, so that a {@code Limit} ends it early, then larger. */
final class Pace {
  private int size = 16;

  /** Returns how many rows the next batch should have. */
  int next() {
    size = Math.min(Batch.FULL, size * 4);
    return size;
  }
}
