package dev.tendril.engine.internal.memory;

import dev.tendril.engine.internal.batch.Batch;
import org.jspecify.annotations.Nullable;

/** Yields rows once, to one thread. */
public interface Source extends AutoCloseable {
  /** Returns at least one more row, or null from the end on. */
  @Nullable Batch next();

  /** Gives up what it holds. It may be called at any time, and again. */
  @Override
  default void close() {}

  /** Returns the rows of one batch, in pieces that are not more than full. */
  static Source of(Batch rows) {
    return new Source() {
      private int from;

      @Override
      public @Nullable Batch next() {
        int start = from;
        from += Math.min(Batch.FULL, rows.size() - start);
        return from == start ? null : rows.slice(start, from);
      }
    };
  }
}
