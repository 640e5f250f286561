package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.memory.RowBuffer;
import dev.tendril.querylang.algebra.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes one aggregate for many groups at once. It belongs to one thread. */
public abstract class Accumulator {
  /**
   * Adds each row of {@code batch} to its entry in {@code groups}, unless that is negative. There
   * are {@code groupCount} groups by now.
   */
  public abstract void add(int[] groups, int groupCount, Batch batch);

  public abstract @Nullable Object result(int group);

  /** Estimates what it holds on the heap. */
  public abstract long bytes();

  /** Takes the slots that hold the aggregate's arguments. */
  public static Accumulator of(Plan.Aggregate aggregate, int[] arguments, Environment environment) {
    return aggregate.distinct()
        ? new DistinctAccumulator(aggregate, arguments, environment)
        : ofAll(aggregate, arguments.length == 0 ? -1 : arguments[0], environment);
  }

  /** Returns one that takes all the values in {@code slot}, whether or not they are distinct. */
  static Accumulator ofAll(Plan.Aggregate aggregate, int slot, Environment environment) {
    return switch (aggregate.function()) {
      case Plan.Aggregate.COUNT_ROWS -> new Counts(-1);
      case Plan.Aggregate.COUNT -> new Counts(slot);
      case Plan.Aggregate.FIRST, Plan.Aggregate.ANY -> new Firsts(slot, environment.terms());
      default -> new States(Aggregates.of(aggregate, environment), slot);
    };
  }

  /** Returns the results of the groups {@code [from, to)}. */
  public Column results(int from, int to) {
    Object[] values = new Object[to - from];
    Arrays.setAll(values, at -> result(from + at));
    return Column.of(values);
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
    private final RowBuffer firsts = new RowBuffer(new int[1], 1);

    Firsts(int slot, Terms terms) {
      this.slot = slot;
      this.terms = terms;
    }

    @Override
    public void add(int[] groups, int groupCount, Batch batch) {
      Column[] values = {batch.column(slot)};
      for (int row = 0; row < batch.size(); row++) {
        if (groups[row] == firsts.size()) {
          firsts.add(values, row);
        }
      }
    }

    @Override
    public @Nullable Object result(int group) {
      return group < firsts.size() ? terms.value(firsts.column(0), group) : null;
    }

    @Override
    public Column results(int from, int to) {
      return to > firsts.size()
          ? super.results(from, to)
          : firsts.column(0).take(IntStream.range(from, to).toArray(), to - from);
    }

    @Override
    public long bytes() {
      return firsts.bytes();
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
}
