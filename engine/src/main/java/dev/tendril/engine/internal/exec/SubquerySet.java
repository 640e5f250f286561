package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.engine.internal.table.TermIds;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * The stored terms in one column of a pipeline that reads no outer variable. It runs once, when the
 * first thread asks.
 */
public final class SubquerySet {
  private final Pipeline pipeline;
  private final int slot;
  private final IntSupplier width;

  /** Takes what gives the number of slots, once all are known. */
  public SubquerySet(Pipeline pipeline, int slot, IntSupplier width) {
    this.pipeline = pipeline;
    this.slot = slot;
    this.width = width;
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /** Returns the set, which nobody may change. */
  IdSet get(Worker asker) {
    return asker
        .context()
        .shared(
            this,
            IdSet.class,
            () -> {
              Worker worker = asker.fork(true);
              try (Source rows = pipeline.open(Batch.blank(1, width.getAsInt(), null), worker)) {
                if (rows instanceof Frontier.Reached reached && reached.isSetOf(slot)) {
                  return reached.all();
                }
                IdSet set = new IdSet(worker.run().snapshot());
                for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
                  long[] cells = worker.terms().canonical(batch.column(slot), batch.size()).cells;
                  for (int row = 0; row < batch.size(); row++) {
                    int term = worker.terms().termId(cells[row]);
                    if (term != TermIds.EMPTY) {
                      set.add(term);
                    }
                  }
                }
                return set;
              }
            });
  }

  /** Returns the step that binds a slot to each member, by ascending id. */
  public Step list(int target) {
    return new Listed(
        target,
        List.of(pipeline),
        worker -> {
          int[] terms = get(worker).toArray();
          long[] cells = new long[terms.length];
          for (int i = 0; i < cells.length; i++) {
            cells[i] = worker.terms().cellOfTermId(terms[i]);
          }
          return cells;
        });
  }
}
