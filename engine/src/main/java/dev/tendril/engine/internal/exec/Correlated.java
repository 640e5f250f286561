package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins each row with a pipeline that runs anew for it, because it needs the row's values. */
public final class Correlated extends Step.Streaming {
  private final Pipeline inner;
  private final int[] passed;
  private final Pairing pairing;

  /** Takes the slots whose values the pipeline starts from. */
  public Correlated(Pipeline inner, int[] passed, Pairing pairing) {
    this.inner = inner;
    this.passed = passed;
    this.pairing = pairing;
  }

  @Override
  public List<Pipeline> children() {
    return List.of(inner);
  }

  @Override
  protected Operator open(Worker worker) {
    return new Operator() {
      private Batch input = Batch.blank(0, 0, null);
      private int row;
      private @Nullable Source rows;

      @Override
      public void accept(Batch batch) {
        if (rows != null) {
          rows.close();
        }
        input = batch;
        rows = null;
        row = 0;
      }

      @Override
      public @Nullable Batch next() {
        if (row == input.size()) {
          return null;
        }
        if (rows == null) {
          rows = inner.open(input.select(new int[] {row}, 1, null).only(passed), worker);
        }
        Batch found = rows.next();
        if (found == null) {
          rows.close();
          rows = null;
          row++;
          return Batch.blank(0, 0, null);
        }
        int[] lefts = new int[found.size()];
        Arrays.fill(lefts, row);
        return pairing.combine(
            input,
            lefts,
            found,
            IntStream.range(0, lefts.length).toArray(),
            lefts.length,
            worker.terms());
      }
    };
  }
}
