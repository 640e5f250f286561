package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.engine.internal.value.Datum;
import dev.tendril.engine.internal.value.Total;
import dev.tendril.querylang.Step;
import dev.tendril.storage.Node;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sum, mean, least or greatest of a column's cells that are not empty. */
final class Aggregate extends Summary {
  private final Step.Aggregate step;
  private final int column;
  private final Total total = new Total();
  private @Nullable Datum best;
  private @Nullable Object bestCell;

  Aggregate(Operator input, Step.Aggregate step) {
    super(input, Schema.of(Field.value(step.statistic().name().toLowerCase(Locale.ROOT))));
    this.step = step;
    column = Columns.find(input.schema(), step.column());
  }

  @Override
  Batch summarize() {
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      for (int row = 0; row < batch.size(); row++) {
        Object cell = batch.column(column).value(row, run.snapshot());
        if (cell != null) {
          add(cell, Datum.of(cell, run));
        }
      }
    }
    Column.Decoded result = new Column.Decoded();
    result.cells.add(
        switch (step.statistic()) {
          case SUM -> total.sum();
          case MEAN -> total.mean();
          case MIN, MAX -> bestCell == null ? null : Column.asTerm(bestCell);
        });
    return new Batch(1, result);
  }

  private void add(Object cell, Datum datum) {
    if (step.statistic() == Step.Statistic.MIN || step.statistic() == Step.Statistic.MAX) {
      if (best == null
          || (step.statistic() == Step.Statistic.MIN
              ? datum.compareTo(best) < 0
              : datum.compareTo(best) > 0)) {
        best = datum;
        bestCell = cell;
      }
      return;
    }
    Number number = datum.number();
    if (number == null) {
      throw Run.error(
          step.column().at(),
          "The column '%s' holds %s, which is no number."
              .formatted(
                  step.column().name(),
                  cell instanceof Node node ? "the node " + run.print(node) : cell));
    }
    total.add(number);
  }

  @Override
  public String describe() {
    return "Take the " + schema().fields().get(0).name() + " of " + step.column().name();
  }
}
