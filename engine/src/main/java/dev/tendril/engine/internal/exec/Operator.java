package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns one batch at a time into any number of batches. It belongs to one thread. */
public interface Operator {
  /** Starts on a batch, and forgets what was left of the last. */
  void accept(Batch input);

  /** Returns more of that batch's output, which may be no rows this time, or null at its end. */
  @Nullable Batch next();

  /** Returns the operator that makes one batch of each. */
  static Operator mapping(UnaryOperator<Batch> function) {
    return new Operator() {
      private @Nullable Batch waiting;

      @Override
      public void accept(Batch input) {
        waiting = input;
      }

      @Override
      public @Nullable Batch next() {
        Batch input = waiting;
        waiting = null;
        return input == null ? null : function.apply(input);
      }
    };
  }
}
