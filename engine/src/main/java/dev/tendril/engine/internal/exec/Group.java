package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.function.Accumulator;
import dev.tendril.engine.internal.function.Aggregates;
import dev.tendril.engine.internal.function.DistinctAccumulator;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.memory.KeyTable;
import dev.tendril.engine.internal.memory.Sorter;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.querylang.algebra.Plan;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Yields a row for each distinct key, with its aggregates, in order of first appearance. If the
 * first row of a key settles them all, it is handed on at once, which makes this {@code DISTINCT}.
 *
 * <p>Once the table outgrows the budget, the rows of further keys are sorted on disk by their hash,
 * grouped a stretch at a time, and sorted back into the order in which they came.
 */
public final class Group extends Step.Blocking {
  /**
   * One aggregate.
   *
   * @param arguments the slots that hold its arguments
   */
  @SuppressWarnings("ArrayRecordComponent") // Nobody compares or changes them.
  public record Output(int slot, Plan.Aggregate aggregate, int[] arguments) {}

  private final int[] keys;
  private final List<Output> outputs;
  private final boolean total;
  private final int ordinal;
  private final boolean streams;

  /** Takes whether there is one row even of no input, and a free slot. */
  public Group(int[] keys, List<Output> outputs, boolean total, int ordinal) {
    this.keys = keys;
    this.outputs = outputs;
    this.total = total;
    this.ordinal = ordinal;
    streams = !total && outputs.stream().map(Output::aggregate).allMatch(Aggregates::takesFirstRow);
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    return new Grouping(input, seed, worker);
  }

  private int[] withKeys(IntStream slots) {
    return IntStream.concat(IntStream.concat(Arrays.stream(keys), slots), IntStream.of(ordinal))
        .distinct()
        .toArray();
  }

  /** Some groups, on the heap. */
  private final class Groups {
    final KeyTable table;
    final List<Accumulator> accumulators = new ArrayList<>();
    private final List<DistinctOverflow> overflows = new ArrayList<>(0);
    private final Worker worker;
    private final Terms terms;

    Groups(int width, Worker worker) {
      this.worker = worker;
      table = new KeyTable(keys, width);
      terms = worker.terms();
      outputs.forEach(
          output ->
              accumulators.add(
                  Accumulator.of(output.aggregate, output.arguments, worker.environment())));
      if (total) {
        table.number(new Column[0], 1, true);
      }
    }

    /** Returns each row's group, or -1 for a new one that may not be added. */
    int[] add(Batch batch, boolean mayGrow) {
      int[] groups =
          total
              ? new int[batch.size()]
              : table.number(terms.canonical(batch, keys), batch.size(), mayGrow);
      accumulators.forEach(accumulator -> accumulator.add(groups, table.size(), batch));
      return groups;
    }

    long bytes() {
      return table.bytes() + accumulators.stream().mapToLong(Accumulator::bytes).sum();
    }

    /**
     * Notes what it holds, and refuses to go on if diverting cannot keep that within the budget.
     */
    void reserve(Budget.Share share) {
      if (!share.fits(bytes())) {
        divert();
      }
      share.require(bytes(), "An aggregate");
    }

    /** Sends further values of {@code DISTINCT} aggregates to disk. */
    void divert() {
      if (overflows.isEmpty()) {
        for (Accumulator accumulator : accumulators) {
          if (accumulator instanceof DistinctAccumulator distinct) {
            overflows.add(new DistinctOverflow(distinct, worker));
          }
        }
      }
    }

    /** Takes in the values that went to disk. */
    void finish(Budget.Share share) {
      overflows.forEach(
          each -> each.drain(table.size(), () -> share.require(bytes(), "An aggregate")));
    }

    Batch rows(int from, int to) {
      Batch rows = table.keys().toBatch().slice(from, to).only(keys);
      for (int i = 0; i < outputs.size(); i++) {
        rows.set(outputs.get(i).slot, accumulators.get(i).results(from, to));
      }
      return rows;
    }
  }

  private final class Grouping implements Source {
    private final Source input;
    private final Batch seed;
    private final Worker worker;
    private final Budget.Share share;
    private Groups groups;
    private int given;
    private long seen;
    private boolean drained;
    private @Nullable Sorter<Integer> overflow;
    private @Nullable Source rest;

    Grouping(Source input, Batch seed, Worker worker) {
      this.input = input;
      this.seed = seed;
      this.worker = worker;
      share = worker.context().budget().share();
      groups = new Groups(seed.width(), worker);
    }

    @Override
    public @Nullable Batch next() {
      while (!drained && (!streams || given == groups.table.size())) {
        Batch batch = input.next();
        drained = batch == null;
        if (batch != null) {
          add(batch);
        } else {
          groups.finish(share);
        }
      }
      if (rest == null && given < groups.table.size()) {
        int from = given;
        given = Math.min(groups.table.size(), from + Batch.FULL);
        return withSeed(groups.rows(from, given));
      }
      if (rest == null) {
        groups = new Groups(seed.width(), worker);
        share.release();
        rest = overflow == null ? () -> null : regroup(overflow);
      }
      Batch batch = rest.next();
      return batch == null ? null : withSeed(batch);
    }

    private Batch withSeed(Batch rows) {
      Batch output = seed.select(new int[rows.size()], rows.size());
      for (int key : keys) {
        output.set(key, rows.column(key));
      }
      outputs.forEach(each -> output.set(each.slot, rows.column(each.slot)));
      return output;
    }

    private void add(Batch batch) {
      int[] numbers = groups.add(batch, overflow == null);
      if (overflow != null) {
        int[] others = IntStream.range(0, batch.size()).filter(row -> numbers[row] < 0).toArray();
        Batch rows = OuterJoin.numbered(batch.select(others, others.length), ordinal, seen);
        for (int key : keys) {
          rows.set(key, worker.terms().canonical(rows.column(key), rows.size()));
        }
        seen += others.length;
        overflow.add(rows);
        groups.reserve(share);
      } else if (total) {
        groups.reserve(share);
      } else if (!share.fits(groups.bytes())) {
        overflow =
            sorter(
                new HashOrder(keys),
                withKeys(outputs.stream().flatMapToInt(each -> Arrays.stream(each.arguments))));
        groups.divert();
      }
    }

    private <K> Sorter<K> sorter(Sorter.Order<K> order, int[] slots) {
      return new Sorter<>(
          order, slots, seed.width(), Long.MAX_VALUE, worker.context().budget(), worker.run());
    }

    private Source regroup(Source byHash) {
      Sorter<Long> results =
          sorter(Sorter.byOrdinal(ordinal), withKeys(outputs.stream().mapToInt(Output::slot)));
      HashOrder order = new HashOrder(keys);
      LongArrayList firsts = new LongArrayList();
      for (Batch batch = byHash.next(); batch != null; batch = byHash.next()) {
        // Only the rows with a batch's last hash can go on in the next batch.
        int[] hashes = order.hashes(batch);
        int last = batch.size() - 1;
        while (last > 0 && hashes[last - 1] == hashes[last]) {
          last--;
        }
        if (last > 0) {
          addStretch(batch.slice(0, last), firsts);
          flush(firsts, results);
        }
        addStretch(batch.slice(last, batch.size()), firsts);
      }
      flush(firsts, results);
      return results;
    }

    private void addStretch(Batch batch, LongArrayList firsts) {
      int[] numbers = groups.add(batch, true);
      for (int row = 0; row < numbers.length; row++) {
        if (numbers[row] == firsts.size()) {
          firsts.add(batch.column(ordinal).cells[row]);
        }
      }
      groups.reserve(share);
    }

    private void flush(LongArrayList firsts, Sorter<Long> results) {
      groups.finish(share);
      results.add(groups.rows(0, firsts.size()).set(ordinal, new Column(firsts.toLongArray())));
      groups = new Groups(seed.width(), worker);
      firsts.clear();
    }

    @Override
    public void close() {
      share.release();
      groups.overflows.forEach(DistinctOverflow::close);
      input.close();
      if (overflow != null) {
        overflow.close();
      }
      if (rest != null) {
        rest.close();
      }
    }
  }
}
