package dev.tendril.engine.internal.effect;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.function.Evaluator;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The row on which effects work, and the expressions over it. */
final class CurrentRow {
  private final Environment environment;
  private final Batch batch;
  private final Map<Var, Integer> slots = new HashMap<>();

  /** Takes how many variables there may be. */
  CurrentRow(Environment environment, int width) {
    this.environment = environment;
    batch = Batch.blank(1, width, null);
  }

  int slot(Var variable) {
    Integer slot = slots.get(variable);
    if (slot == null) {
      slot = slots.size();
      slots.put(variable, slot);
      batch.set(slot, new Column(new long[1], new Object[1]));
    }
    return slot;
  }

  int[] slots(List<Var> variables) {
    return variables.stream().mapToInt(this::slot).toArray();
  }

  void set(int slot, @Nullable Object value) {
    Column column = batch.column(slot);
    column.cells[0] = value == null ? Cells.UNBOUND : Cells.COMPUTED;
    requireNonNull(column.values)[0] = value;
  }

  void set(int[] targets, @Nullable Object[] values) {
    for (int i = 0; i < targets.length; i++) {
      set(targets[i], values[i]);
    }
  }

  @Nullable Object[] get(int[] sources) {
    @Nullable Object[] values = new Object[sources.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = batch.column(sources[i]).computed(0);
    }
    return values;
  }

  Supplier<@Nullable Object> compile(Expr expression) {
    Evaluator evaluator = CypherFunctions.compile(expression, this::slot, environment);
    return () -> evaluator.at(batch, 0);
  }
}
