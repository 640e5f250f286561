package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.function.Conditions;
import dev.tendril.engine.internal.function.Evaluators;
import dev.tendril.engine.internal.memory.KeyTable;
import dev.tendril.engine.internal.memory.RowBuffer;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steps that work on each row by itself. */
public final class RowSteps {
  private RowSteps() {}

  private static Step mapping(Function<Worker, UnaryOperator<Batch>> maker) {
    return new Step.Streaming() {
      @Override
      protected Operator open(Worker worker) {
        return Operator.mapping(maker.apply(worker));
      }
    };
  }

  /** Keeps the rows for which a condition is true. */
  public static Step filter(Expr condition, ToIntFunction<Var> slots) {
    return mapping(worker -> Conditions.compile(condition, slots, worker.environment()));
  }

  /** Binds a slot to an expression's value. If it may be bound already, the two must agree. */
  public static Step extend(int slot, boolean mayBeBound, Expr value, ToIntFunction<Var> slots) {
    return mapping(
        worker -> {
          Function<Batch, Column> column = Evaluators.column(value, slots, worker.environment());
          if (!mayBeBound) {
            return batch -> batch.extend().set(slot, column.apply(batch));
          }
          Pairing pairing = new Pairing(new int[] {slot}, new int[] {slot}, false);
          return batch -> {
            int[] rows = IntStream.range(0, batch.size()).toArray();
            Batch values =
                Batch.blank(batch.size(), batch.width(), null).set(slot, column.apply(batch));
            return pairing.combine(batch, rows, values, rows, rows.length, worker.terms());
          };
        });
  }

  /** Unbinds all other slots. */
  public static Step keep(int[] slots) {
    return mapping(worker -> batch -> batch.only(slots));
  }

  /** Merges the rows of each batch that agree in some slots into one that stands for them all. */
  public static Step collapse(int[] slots) {
    return mapping(
        worker ->
            slots.length == 0
                ? batch -> Batch.blank(1, batch.width(), new long[] {batch.totalWeight()})
                : new UnaryOperator<>() {
                  /**
                   * How many batches to pass as they are, after one in which few rows were equal.
                   */
                  private int rest;

                  @Override
                  public Batch apply(Batch batch) {
                    if (rest > 0) {
                      rest--;
                      return batch.only(slots);
                    }
                    KeyTable table = new KeyTable(slots, batch.width());
                    MergeRows.add(table, batch, slots, worker.terms(), true);
                    rest = table.size() > batch.size() / 3 ? 64 : 0;
                    return table.keys().toBatch();
                  }
                });
  }

  /** Joins each row with all nodes, of which nobody reads any. */
  public static Step countNodes(Yield yield) {
    return mapping(
        worker ->
            batch -> {
              int[] counts = new int[batch.size()];
              Arrays.fill(counts, worker.run().snapshot().nodeCount());
              return yield.weigh(batch, counts);
            });
  }

  /** Keeps the rows in which a slot holds a stored node. */
  public static Step keepNodes(int slot) {
    return mapping(
        worker ->
            batch -> {
              long[] cells = worker.terms().canonical(batch.column(slot), batch.size()).cells;
              int[] kept = new int[batch.size()];
              int count = 0;
              for (int row = 0; row < kept.length; row++) {
                kept[count] = row;
                count += Cells.tag(cells[row]) == Cells.NODE ? 1 : 0;
              }
              return batch.keep(kept, count);
            });
  }

  /** Drops the rows that are certain not to be among the first {@code wanted} of a sort. */
  public static Step cutoff(int slot, Plan.Key key, int wanted) {
    return mapping(worker -> new Cutoff(slot, key, wanted, worker.environment())::filter);
  }

  /** Gives each row one row for each tuple, which binds the columns and keeps some other slots. */
  public static Step unfold(
      int[] columns, List<List<Expr>> tuples, int[] kept, ToIntFunction<Var> slots) {
    return new Step.Streaming() {
      @Override
      protected Operator open(Worker worker) {
        List<Function<Batch, Column>> cells =
            tuples.stream()
                .flatMap(List::stream)
                .map(each -> Evaluators.column(each, slots, worker.environment()))
                .toList();
        int grain = Math.max(1, Batch.FULL / Math.max(1, tuples.size()));
        return new Operator() {
          private Batch input = Batch.blank(0, 0, null);
          private int from;

          @Override
          public void accept(Batch batch) {
            input = batch;
            from = 0;
          }

          @Override
          public @Nullable Batch next() {
            if (from == input.size()) {
              return null;
            }
            Batch part = input.slice(from, Math.min(input.size(), from + grain));
            from += part.size();
            Column[] computed = cells.stream().map(cell -> cell.apply(part)).toArray(Column[]::new);
            RowBuffer made = new RowBuffer(columns, part.width());
            int[] rows = new int[part.size() * tuples.size()];
            for (int i = 0; i < rows.length; i++) {
              rows[i] = i / tuples.size();
              int first = i % tuples.size() * columns.length;
              made.add(Arrays.copyOfRange(computed, first, first + columns.length), rows[i]);
            }
            Batch output = part.select(rows, rows.length).only(kept);
            for (int i = 0; i < columns.length; i++) {
              output.set(columns[i], made.column(i));
            }
            return output;
          }
        };
      }
    };
  }

  /** Lists each row as often as its weight says. */
  public static Step repeat() {
    return new Step.Streaming() {
      @Override
      protected Operator open(Worker worker) {
        return new Operator() {
          private Batch input = Batch.blank(0, 0, null);
          private int row;
          private long given;

          @Override
          public void accept(Batch batch) {
            input = batch;
            row = 0;
            given = 0;
          }

          @Override
          public @Nullable Batch next() {
            if (row == input.size()) {
              return null;
            }
            if (input.weights() == null) {
              row = input.size();
              return input;
            }
            IntArrayList rows = new IntArrayList();
            while (row < input.size() && rows.size() < Batch.FULL) {
              rows.add(row);
              if (++given == input.weight(row)) {
                given = 0;
                row++;
              }
            }
            return input.select(rows.elements(), rows.size(), null);
          }
        };
      }
    };
  }
}
