package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.memory.KeyTable;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.cypher.CypherForms;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shows another accumulator each value once in each group.
 *
 * <p>It works on rows of its own, which hold a row's group, its value, and the keys that tell
 * values apart. After {@link #divertTo} it learns no more values, and hands on such a row for each
 * value that it does not know.
 */
public final class DistinctAccumulator extends Accumulator {
  /** The slot of the value in its own rows. The group and the keys follow. */
  public static final int VALUE = 0;

  private static final int GROUP = 1;

  private final Accumulator inner;
  private final int[] arguments;
  private final int[] keys;
  private final Terms terms;
  private final boolean byCypherEquality;
  private KeyTable seen;
  private @Nullable Consumer<Batch> diverted;

  DistinctAccumulator(Plan.Aggregate aggregate, int[] arguments, Environment environment) {
    this.arguments = arguments;
    inner = ofAll(aggregate, VALUE, environment);
    terms = environment.terms();
    byCypherEquality = aggregate.function().startsWith(CypherForms.PREFIX);
    keys = IntStream.rangeClosed(GROUP, GROUP + arguments.length).toArray();
    seen = new KeyTable(keys, width());
  }

  /** Returns the slots that tell its own rows apart. */
  public int[] keys() {
    return keys.clone();
  }

  /** Returns how many slots its own rows have. The last is free. */
  public int width() {
    return keys.length + 2;
  }

  public void divertTo(Consumer<Batch> receiver) {
    diverted = receiver;
  }

  /** Frees the known values, once only diverted rows are left to add. */
  public void forgetValues() {
    seen = new KeyTable(keys, width());
  }

  /** Adds diverted rows, of which no two have the same keys. */
  public void addDistinct(Batch rows, int groupCount) {
    int[] groups = new int[rows.size()];
    Arrays.setAll(groups, row -> (int) Cells.payload(rows.column(GROUP).cells[row]));
    inner.add(groups, groupCount, rows.select(null, groups.length, null));
  }

  @Override
  public void add(int[] groups, int groupCount, Batch batch) {
    int[] taken = IntStream.range(0, batch.size()).filter(row -> groups[row] >= 0).toArray();
    Batch rows = ownRows(batch.select(taken, taken.length, null), taken, groups);
    Column[] columns = Arrays.stream(keys).mapToObj(rows::column).toArray(Column[]::new);
    int known = seen.size();
    int[] numbers = seen.number(columns, taken.length, diverted == null);
    if (diverted != null) {
      int[] unknown = IntStream.range(0, taken.length).filter(row -> numbers[row] < 0).toArray();
      diverted.accept(rows.keep(unknown, unknown.length));
      return;
    }
    for (int row = 0; row < taken.length; row++) {
      boolean first = numbers[row] == known;
      known += first ? 1 : 0;
      numbers[row] = first ? groups[taken[row]] : -1;
    }
    inner.add(numbers, groupCount, rows);
  }

  private Batch ownRows(Batch input, int[] taken, int[] groups) {
    Batch rows = Batch.blank(input.size(), width(), null);
    rows.set(
        GROUP,
        new Column(Arrays.stream(taken).mapToLong(row -> Cells.ORDINAL | groups[row]).toArray()));
    for (int i = 0; i < arguments.length; i++) {
      Column column = input.column(arguments[i]);
      rows.set(VALUE, column);
      column = byCypherEquality ? CypherKeys.of(column, input.size(), terms) : column;
      rows.set(keys[i + 1], terms.canonical(column, input.size()));
    }
    return rows;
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
