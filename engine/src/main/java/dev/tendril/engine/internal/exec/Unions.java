package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two ways to run the branches of a union. */
public final class Unions {
  private Unions() {}

  /** Runs each branch in turn, to its end, from the start of a pipeline. */
  public static Step inTurn(List<Pipeline> branches) {
    return new Step.Blocking() {
      @Override
      public List<Pipeline> children() {
        return branches;
      }

      @Override
      protected Source open(Source input, Batch seed, Worker worker) {
        return new Source() {
          private Source current = () -> null;
          private int next;

          @Override
          public @Nullable Batch next() {
            Batch batch = current.next();
            while (batch == null && next < branches.size()) {
              current.close();
              current = branches.get(next++).open(seed, worker);
              batch = current.next();
            }
            return batch;
          }

          @Override
          public void close() {
            current.close();
          }
        };
      }
    };
  }

  /** Runs every branch on each batch. */
  public static Step onEachBatch(List<Pipeline> branches) {
    return new Step.Streaming() {
      @Override
      public List<Pipeline> children() {
        return branches;
      }

      @Override
      protected Operator open(Worker worker) {
        List<StepChain> chains = branches.stream().map(branch -> branch.chain(worker)).toList();
        return new Operator() {
          private int current;

          @Override
          public void accept(Batch input) {
            chains.forEach(chain -> chain.accept(input));
            current = 0;
          }

          @Override
          public @Nullable Batch next() {
            Batch batch = null;
            while (current < chains.size() && (batch = chains.get(current).next()) == null) {
              current++;
            }
            return batch;
          }
        };
      }
    };
  }
}
