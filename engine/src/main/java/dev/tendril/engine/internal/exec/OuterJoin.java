package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs some steps on each row, and keeps the row as it is if they yield nothing for it. */
public final class OuterJoin extends Step.Streaming {
  private final Pipeline inner;
  private final int origin;
  private final int[] bound;
  private final boolean inOrder;

  /**
   * Takes a slot for the rows' numbers, the slots that the steps bind, and whether the steps keep
   * the order of the rows. If they do, so does this.
   */
  public OuterJoin(Pipeline inner, int origin, int[] bound, boolean inOrder) {
    this.inner = inner;
    this.origin = origin;
    this.bound = bound;
    this.inOrder = inOrder;
  }

  @Override
  public List<Pipeline> children() {
    return List.of(inner);
  }

  /** Returns a batch with each row's number in a slot. */
  static Batch numbered(Batch batch, int slot, long first) {
    long[] numbers = new long[batch.size()];
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = Cells.ORDINAL | (first + row);
    }
    return batch.extend().set(slot, new Column(numbers));
  }

  @Override
  protected Operator open(Worker worker) {
    StepChain chain = inner.chain(worker);
    return new Operator() {
      private Batch input = Batch.blank(0, 0, null);
      private boolean[] matched = {};

      /** The rows before this one have been given. */
      private int settled;

      private boolean ended = true;

      @Override
      public void accept(Batch batch) {
        input = batch;
        matched = new boolean[batch.size()];
        settled = 0;
        ended = false;
        chain.accept(numbered(batch, origin, 0));
      }

      @Override
      public @Nullable Batch next() {
        if (ended) {
          return null;
        }
        Batch found = chain.next();
        if (found == null) {
          ended = true;
          int[] rest =
              IntStream.range(settled, input.size()).filter(row -> !matched[row]).toArray();
          return input.keep(rest, rest.length);
        }
        long[] origins = found.column(origin).cells;
        IntArrayList lefts = new IntArrayList(found.size());
        IntArrayList rights = new IntArrayList(found.size());
        for (int i = 0; i < found.size(); i++) {
          int row = Cells.id(origins[i]);
          matched[row] = true;
          for (; inOrder && settled <= row; settled++) {
            if (!matched[settled]) {
              lefts.add(settled);
              rights.add(-1);
            }
          }
          lefts.add(row);
          rights.add(i);
        }
        return lefts.size() == found.size()
            ? found
            : interleave(found, lefts.elements(), rights.elements(), lefts.size());
      }

      private Batch interleave(Batch found, int[] lefts, int[] rights, int count) {
        long[] weights =
            found.weights() == null && input.weights() == null ? null : new long[count];
        for (int i = 0; weights != null && i < count; i++) {
          weights[i] = rights[i] < 0 ? input.weight(lefts[i]) : found.weight(rights[i]);
        }
        Batch output = input.select(lefts, count, weights);
        for (int slot : bound) {
          Column own = output.column(slot);
          Column taken = found.column(slot).takeOrUnbound(rights, count);
          Object[] values =
              taken.values != null || own.values == null ? taken.values : new Object[count];
          for (int i = 0; i < count; i++) {
            if (rights[i] < 0) {
              taken.cells[i] = own.cells[i];
              if (values != null) {
                values[i] = own.computed(i);
              }
            }
          }
          output.set(slot, new Column(taken.cells, values));
        }
        return output;
      }
    };
  }
}
