package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the rows so far with those of a pipeline that needs none of their values, and runs once.
 */
public final class HashJoin extends Step.Streaming {
  private final Pipeline build;
  private final Pairing pairing;

  public HashJoin(Pipeline build, Pairing pairing) {
    this.build = build;
    this.pairing = pairing;
  }

  @Override
  public List<Pipeline> children() {
    return List.of(build);
  }

  @Override
  protected Operator open(Worker worker) {
    return new Operator() {
      private @Nullable JoinTable table;
      private Source matches = () -> null;

      @Override
      public void accept(Batch input) {
        if (table == null) {
          table =
              worker
                  .context()
                  .shared(
                      HashJoin.this,
                      JoinTable.class,
                      () -> {
                        Worker builder = worker.fork(true);
                        try (Source rows =
                            build.open(Batch.blank(1, input.width(), null), builder)) {
                          return new JoinTable(rows, pairing, input.width(), builder);
                        }
                      });
        }
        matches = table.probe(input, worker.terms());
      }

      @Override
      public @Nullable Batch next() {
        return matches.next();
      }
    };
  }
}
