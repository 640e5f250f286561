package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks of each row whether some steps yield anything for it. */
public final class SemiJoin extends Step.Streaming {
  private final Pipeline inner;
  private final int origin;
  private final @Nullable Yield yield;

  /**
   * Takes a slot for the rows' numbers. With {@link Yield#ANY} or {@link Yield#NONE} it filters the
   * rows, and with null it binds that slot to the answer.
   */
  public SemiJoin(Pipeline inner, int origin, @Nullable Yield yield) {
    this.inner = inner;
    this.origin = origin;
    this.yield = yield;
  }

  @Override
  public List<Pipeline> children() {
    return List.of(inner);
  }

  @Override
  protected Operator open(Worker worker) {
    StepChain chain = inner.chain(worker);
    return Operator.mapping(
        batch -> {
          int[] matches = search(chain, batch);
          if (this.yield != null) {
            return this.yield.weigh(batch, matches);
          }
          return batch
              .extend()
              .set(
                  origin, Column.of(Arrays.stream(matches).mapToObj(found -> found > 0).toArray()));
        });
  }

  private int[] search(StepChain chain, Batch batch) {
    int[] matches = new int[batch.size()];
    // One match settles a row, so what is still under way for it is dropped.
    chain.pruner =
        rows -> {
          long[] origins = rows.column(origin).cells;
          int[] kept = new int[rows.size()];
          int count = 0;
          for (int row = 0; row < rows.size(); row++) {
            kept[count] = row;
            count += 1 - matches[Cells.id(origins[row])];
          }
          return rows.keep(kept, count);
        };
    chain.accept(OuterJoin.numbered(batch.select(null, batch.size(), null), origin, 0));
    int open = batch.size();
    for (Batch found; open > 0 && (found = chain.next()) != null; ) {
      long[] origins = found.column(origin).cells;
      for (int i = 0; i < found.size(); i++) {
        open -= 1 - matches[Cells.id(origins[i])];
        matches[Cells.id(origins[i])] = 1;
      }
    }
    return matches;
  }
}
