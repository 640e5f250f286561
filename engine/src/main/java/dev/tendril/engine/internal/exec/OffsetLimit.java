package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import org.jspecify.annotations.Nullable;

/** Skips some rows, and after some more asks its input for no others. */
public final class OffsetLimit extends Step.Blocking {
  private final long skip;
  private final long limit;

  public OffsetLimit(long skip, long limit) {
    this.skip = skip;
    this.limit = limit;
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    return new Source() {
      private long toSkip = skip;
      private long toGive = limit;

      @Override
      public @Nullable Batch next() {
        for (Batch batch; toGive > 0 && (batch = input.next()) != null; ) {
          Batch part = batch.weights() == null ? cut(batch) : cutWeighted(batch);
          if (part.size() > 0) {
            return part;
          }
        }
        input.close();
        return null;
      }

      private Batch cut(Batch batch) {
        int from = (int) Math.min(toSkip, batch.size());
        int count = (int) Math.min(toGive, (long) batch.size() - from);
        toSkip -= from;
        toGive -= count;
        return batch.slice(from, from + count);
      }

      private Batch cutWeighted(Batch batch) {
        int[] rows = new int[batch.size()];
        long[] weights = new long[batch.size()];
        int count = 0;
        for (int row = 0; row < batch.size(); row++) {
          long skipped = Math.min(toSkip, batch.weight(row));
          toSkip -= skipped;
          rows[count] = row;
          weights[count] = Math.min(toGive, batch.weight(row) - skipped);
          toGive -= weights[count];
          count += weights[count] > 0 ? 1 : 0;
        }
        return batch.select(rows, count, weights);
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }
}
