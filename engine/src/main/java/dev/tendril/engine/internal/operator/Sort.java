package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.value.Datum;
import dev.tendril.querylang.Step;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Orders rows. Equal ones keep their order, and empty cells come last in either direction. */
final class Sort extends Stage {
  /** How many of the first rows anybody will read. The others are dropped along the way. */
  long wanted = Long.MAX_VALUE;

  private final List<Step.Key> keys;
  private final int[] columns;
  private boolean done;

  Sort(Operator input, List<Step.Key> keys) {
    super(input, input.schema());
    this.keys = keys;
    columns = keys.stream().mapToInt(key -> Columns.find(input.schema(), key.column())).toArray();
  }

  @Override
  protected @Nullable Batch produce() {
    if (done) {
      return null;
    }
    done = true;
    Column[] held = schema().newColumns();
    int size = 0;
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      batch.appendTo(held);
      size = Math.addExact(size, batch.size());
      if (size >= Batch.FULL && size / 2 > wanted) {
        Batch best = sorted(new Batch(size, held));
        held = schema().newColumns();
        best.appendTo(held);
        size = best.size();
      }
    }
    return sorted(new Batch(size, held));
  }

  private Batch sorted(Batch rows) {
    IntComparator[] orders = new IntComparator[columns.length];
    Arrays.setAll(
        orders, i -> order(rows.column(columns[i]), rows.size(), keys.get(i).descending()));
    IntComparator byKeys =
        (a, b) -> {
          run.spend(1);
          int order = 0;
          for (int i = 0; order == 0 && i < orders.length; i++) {
            order = orders[i].compare(a, b);
          }
          return order;
        };
    int kept = (int) Math.min(wanted, rows.size());
    int[] permutation = IntStream.range(0, rows.size()).toArray();
    IntArrays.mergeSort(permutation, byKeys);
    return rows.take(IntArrayList.wrap(permutation, kept));
  }

  private IntComparator order(Column column, int size, boolean descending) {
    int sign = descending ? -1 : 1;
    if (column instanceof Column.Integers whole) {
      return (a, b) -> sign * Long.compare(whole.cells.getLong(a), whole.cells.getLong(b));
    }
    if (column instanceof Column.Reals real) {
      // Adding zero makes the two zeros one.
      return (a, b) ->
          sign * Double.compare(real.cells.getDouble(a) + 0.0, real.cells.getDouble(b) + 0.0);
    }
    @Nullable Datum[] data = new Datum[size];
    for (int row = 0; row < size; row++) {
      Object value = column.value(row, run.snapshot());
      data[row] = value == null ? null : Datum.of(value, run);
      run.spend(1);
    }
    return (a, b) -> {
      Datum x = data[a];
      Datum y = data[b];
      return x == null || y == null
          ? Boolean.compare(x == null, y == null)
          : sign * Integer.signum(x.compareTo(y));
    };
  }

  @Override
  boolean isDistinct() {
    return input.isDistinct();
  }

  @Override
  public String describe() {
    return keys.stream()
        .map(key -> key.column().name() + (key.descending() ? " DESC" : ""))
        .collect(
            Collectors.joining(
                ", ", "Sort by ", wanted == Long.MAX_VALUE ? "" : ", keeping the first " + wanted));
  }
}
