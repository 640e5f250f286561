package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.function.Collator;
import dev.tendril.engine.internal.memory.Sorter;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.querylang.algebra.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders rows by slots that hold their keys. Equal ones keep their order. */
public final class Sort extends Step.Blocking {
  private final List<Plan.Key> keys;
  private final int[] keySlots;
  private final int[] kept;
  private final long wanted;

  /** Takes the slots to keep, the keys' among them, and how many of the first rows are read. */
  public Sort(List<Plan.Key> keys, int[] keySlots, int[] kept, long wanted) {
    this.keys = keys;
    this.keySlots = keySlots;
    this.kept = kept;
    this.wanted = wanted;
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    Sorter<Collator.Key[]> sorter =
        new Sorter<>(
            order(worker), kept, seed.width(), wanted, worker.context().budget(), worker.run());
    return new Source() {
      private boolean filled;

      @Override
      public @Nullable Batch next() {
        for (Batch batch; !filled && (batch = input.next()) != null; ) {
          sorter.add(batch);
        }
        filled = true;
        return sorter.next();
      }

      @Override
      public void close() {
        sorter.close();
        input.close();
      }
    };
  }

  private Sorter.Order<Collator.Key[]> order(Worker worker) {
    Collator[] collators =
        keys.stream()
            .map(key -> new Collator(key.collation(), key.descending(), worker.environment()))
            .toArray(Collator[]::new);
    return new Sorter.Order<>() {
      @Override
      public Collator.Key[] keyOf(Batch batch, int row) {
        Collator.Key[] key = new Collator.Key[collators.length];
        for (int i = 0; i < key.length; i++) {
          key[i] = collators[i].keyOf(batch.column(keySlots[i]), row);
        }
        return key;
      }

      @Override
      public int compare(Collator.Key[] a, Collator.Key[] b) {
        int order = 0;
        for (int i = 0; order == 0 && i < a.length; i++) {
          order = collators[i].compare(a[i], b[i]);
        }
        return order;
      }

      @Override
      public long prefix(Collator.Key[] key) {
        return collators[0].prefix(key[0]);
      }

      @Override
      public long bytes(Collator.Key[] key) {
        long bytes = 24;
        for (Collator.Key part : key) {
          bytes += part.bytes();
        }
        return bytes;
      }
    };
  }
}
