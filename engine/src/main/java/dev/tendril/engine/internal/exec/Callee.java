package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A procedure whose arguments are checked. It yields its rows once. */
public interface Callee {
  /** Returns some more rows, with their columns in these slots, or null at the end. */
  @Nullable Batch next(int[] slots, int width);

  /** Returns the queries among its arguments. */
  List<Pipeline> queries();

  /** Returns the step that starts a pipeline with its rows. */
  default Step into(int[] slots) {
    return new Step.Blocking() {
      @Override
      public List<Pipeline> children() {
        return queries();
      }

      @Override
      protected Source open(Source input, Batch seed, Worker worker) {
        return () -> next(slots, seed.width());
      }
    };
  }
}
