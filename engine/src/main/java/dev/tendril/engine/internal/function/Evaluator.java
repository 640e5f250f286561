package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import org.jspecify.annotations.Nullable;

/** A compiled expression. It belongs to one thread. */
public interface Evaluator {
  /** Returns one of the {@link Values} for a row, or null if there is none. */
  @Nullable Object at(Batch batch, int row);
}
