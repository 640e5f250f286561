package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.memory.KeyTable;
import dev.tendril.querylang.algebra.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes one aggregate for many groups at once. It belongs to one thread. */
public abstract class Accumulator {
  /** Adds each row to its group, unless that is negative. There are so many groups by now. */
  public abstract void add(int[] groups, int groupCount, Batch batch);

  public abstract @Nullable Object result(int group);

  /** Estimates what it holds on the heap. */
  public abstract long bytes();

  /** Takes the slots that hold the aggregate's arguments. */
  public static Accumulator of(Plan.Aggregate aggregate, int[] arguments, Environment environment) {
    Accumulator plain =
        switch (aggregate.function()) {
          case Plan.Aggregate.COUNT_ROWS -> new Counts(-1);
          case Plan.Aggregate.COUNT -> new Counts(arguments[0]);
          case Plan.Aggregate.FIRST -> new Firsts(arguments[0], environment.terms());
          default -> new States(Aggregates.of(aggregate, environment), arguments[0]);
        };
    return aggregate.distinct() ? new FirstOfEach(plain, arguments, environment.terms()) : plain;
  }

  private static final class Counts extends Accumulator {
    private final int slot;
    private long[] counts = new long[1];

    Counts(int slot) {
      this.slot = slot;
    }

    @Override
    public void add(int[] groups, int groupCount, Batch batch) {
      counts =
          groupCount > counts.length
              ? Arrays.copyOf(counts, Math.max(groupCount, 2 * counts.length))
              : counts;
      long[] cells = slot < 0 ? null : batch.column(slot).cells;
      for (int row = 0; row < batch.size(); row++) {
        if (groups[row] >= 0 && (cells == null || cells[row] != Cells.UNBOUND)) {
          counts[groups[row]] = Batch.plus(counts[groups[row]], batch.weight(row));
        }
      }
    }

    @Override
    public Object result(int group) {
      return counts[group];
    }

    @Override
    public long bytes() {
      return (long) counts.length * Long.BYTES;
    }
  }

  private static final class Firsts extends Accumulator {
    private final int slot;
    private final Terms terms;
    private final List<@Nullable Object> values = new ArrayList<>();
    private long bytes;

    Firsts(int slot, Terms terms) {
      this.slot = slot;
      this.terms = terms;
    }

    @Override
    public void add(int[] groups, int groupCount, Batch batch) {
      for (int row = 0; row < batch.size(); row++) {
        if (groups[row] == values.size()) {
          values.add(terms.value(batch.column(slot), row));
          bytes += 8 + Values.bytes(values.get(groups[row]));
        }
      }
    }

    @Override
    public @Nullable Object result(int group) {
      return group < values.size() ? values.get(group) : null;
    }

    @Override
    public long bytes() {
      return bytes;
    }
  }

  private static final class States extends Accumulator {
    private final Supplier<Aggregates.State> fresh;
    private final int slot;
    private final List<Aggregates.State> states = new ArrayList<>();
    private long bytes;

    States(Supplier<Aggregates.State> fresh, int slot) {
      this.fresh = fresh;
      this.slot = slot;
    }

    @Override
    public void add(int[] groups, int groupCount, Batch batch) {
      while (states.size() < groupCount) {
        states.add(fresh.get());
        bytes += 64;
      }
      Column column = batch.column(slot);
      for (int row = 0; row < batch.size(); row++) {
        if (groups[row] >= 0 && column.cells[row] != Cells.UNBOUND) {
          bytes += states.get(groups[row]).add(column, row, batch.weight(row));
        }
      }
    }

    @Override
    public @Nullable Object result(int group) {
      return (group < states.size() ? states.get(group) : fresh.get()).result();
    }

    @Override
    public long bytes() {
      return bytes;
    }
  }

  /** Shows another accumulator each value once in each group. */
  private static final class FirstOfEach extends Accumulator {
    private final Accumulator inner;
    private final int[] arguments;
    private final Terms terms;
    private final KeyTable seen;

    FirstOfEach(Accumulator inner, int[] arguments, Terms terms) {
      this.inner = inner;
      this.arguments = arguments;
      this.terms = terms;
      seen = new KeyTable(new int[arguments.length + 1], 1);
    }

    @Override
    public void add(int[] groups, int groupCount, Batch batch) {
      int[] rows = IntStream.range(0, batch.size()).filter(row -> groups[row] >= 0).toArray();
      Batch grouped = batch.select(rows, rows.length, null);
      Column[] keys = Arrays.copyOf(terms.canonical(grouped, arguments), arguments.length + 1);
      keys[arguments.length] =
          new Column(Arrays.stream(rows).mapToLong(row -> Cells.ORDINAL | groups[row]).toArray());
      int known = seen.size();
      int[] numbers = seen.number(keys, rows.length, true);
      for (int i = 0; i < rows.length; i++) {
        boolean first = numbers[i] == known;
        known += first ? 1 : 0;
        numbers[i] = first ? groups[rows[i]] : -1;
      }
      inner.add(numbers, groupCount, grouped);
    }

    @Override
    public @Nullable Object result(int group) {
      return inner.result(group);
    }

    @Override
    public long bytes() {
      return inner.bytes() + seen.bytes();
    }
  }
}
