package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.memory.KeyTable;
import dev.tendril.engine.internal.memory.RowBuffer;
import dev.tendril.engine.internal.memory.Source;
import org.jspecify.annotations.Nullable;

/**
 * Merges rows that agree in the slots still needed into one that stands for them all, so that later
 * steps visit it once. It only saves work, so where it cannot it hands on what it has.
 */
public final class MergeRows extends Step.Blocking {
  private static final int MOST = 1 << 21;

  private final int[] slots;
  private final boolean counts;

  /** Takes whether anybody counts the rows. */
  public MergeRows(int[] slots, boolean counts) {
    this.slots = slots;
    this.counts = counts;
  }

  /** Adds a batch's keys to a table, and if they are counted, their weights. */
  static void add(KeyTable table, Batch batch, int[] slots, Terms terms, boolean counts) {
    int known = table.size();
    int[] numbers = table.number(terms.canonical(batch, slots), batch.size(), true);
    RowBuffer keys = table.keys();
    for (int row = 0; counts && row < numbers.length; row++) {
      boolean first = numbers[row] == known;
      known += first ? 1 : 0;
      keys.setWeight(
          numbers[row], Batch.plus(first ? 0 : keys.weight(numbers[row]), batch.weight(row)));
    }
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    Budget.Share share = worker.context().budget().share();
    return new Source() {
      private Source merged = () -> null;

      /** Whether the rows turned out to differ, so that merging them is a waste. */
      private boolean useless;

      @Override
      public @Nullable Batch next() {
        Batch batch = merged.next();
        if (batch == null) {
          share.release();
          merged = useless ? input : Source.of(gather());
          batch = merged.next();
        }
        return batch;
      }

      private Batch gather() {
        KeyTable table = new KeyTable(slots, seed.width());
        long seen = 0;
        for (Batch batch; table.size() < MOST && (batch = input.next()) != null; ) {
          add(table, batch, slots, worker.terms(), counts);
          seen += batch.size();
          useless = seen > 1 << 18 && table.size() > 0.9 * (double) seen;
          if (useless || !share.fits(table.bytes())) {
            break;
          }
        }
        return table.keys().toBatch();
      }

      @Override
      public void close() {
        share.release();
        input.close();
      }
    };
  }
}
