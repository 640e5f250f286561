package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins each row with the rows of values that some function makes of it, one row at a time. */
public final class Generate extends Step.Streaming {
  /** The function, for one thread. */
  public interface Generator {
    /** Returns rows that have a value, or null, for each of the step's slots. */
    Iterator<@Nullable Object[]> rowsOf(Batch batch, int row);
  }

  private final Function<Worker, Generator> generators;
  private final Pairing pairing;

  public Generate(Function<Worker, Generator> generators, Pairing pairing) {
    this.generators = generators;
    this.pairing = pairing;
  }

  @Override
  protected Operator open(Worker worker) {
    Generator generator = generators.apply(worker);
    int[] slots = pairing.right();
    return new Operator() {
      private Batch input = Batch.blank(0, 0, null);
      private int row;
      private Iterator<@Nullable Object[]> current = Collections.emptyIterator();

      @Override
      public void accept(Batch batch) {
        input = batch;
        row = -1;
        current = Collections.emptyIterator();
      }

      @Override
      public @Nullable Batch next() {
        List<@Nullable Object[]> made = new ArrayList<>();
        IntArrayList lefts = new IntArrayList();
        long bytes = 0;
        while (made.size() < Batch.FULL
            && bytes < Batch.FULL_BYTES
            && (current.hasNext() || row + 1 < input.size())) {
          if (current.hasNext()) {
            made.add(current.next());
            for (Object value : made.get(made.size() - 1)) {
              bytes += Values.bytes(value);
            }
            lefts.add(row);
          } else {
            current = generator.rowsOf(input, ++row);
          }
          worker.run().spend(16);
        }
        if (made.isEmpty()) {
          return null;
        }
        Batch right = Batch.blank(made.size(), input.width(), null);
        for (int i = 0; i < slots.length; i++) {
          int index = i;
          right.set(slots[i], Column.of(made.stream().map(values -> values[index]).toArray()));
        }
        return pairing.combine(
            input,
            lefts.elements(),
            right,
            IntStream.range(0, made.size()).toArray(),
            made.size(),
            worker.terms());
      }
    };
  }
}
