package dev.tendril.engine.internal;

import dev.tendril.engine.internal.operator.Operator;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.storage.Literal;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** What {@code EXPLAIN} and {@code PROFILE} yield: a row for each operator, source first. */
final class OperatorTable {
  private static final Field STEP = Field.value("step");
  static final Schema EXPLAINED = Schema.of(STEP);
  static final Schema PROFILED = Schema.of(STEP, Field.integer("rows"), Field.real("milliseconds"));

  private final Column.Decoded steps = new Column.Decoded();
  private final Column.Integers rows = new Column.Integers();
  private final Column.Reals milliseconds = new Column.Reals();
  private final Set<Operator> listed = Collections.newSetFromMap(new IdentityHashMap<>());

  private OperatorTable() {}

  static Batch of(Operator root) {
    OperatorTable table = new OperatorTable();
    table.add(root, "");
    return new Batch(table.steps.cells.size(), table.steps, table.rows, table.milliseconds);
  }

  private void add(Operator operator, String indent) {
    if (!listed.add(operator)) {
      return;
    }
    long ownNanos = operator.nanos();
    Operator input = operator.input();
    if (input != null) {
      add(input, indent);
      ownNanos -= input.nanos();
    }
    for (Operator subquery : operator.subqueries()) {
      ownNanos -= subquery.nanos();
    }
    steps.cells.add(Literal.of(indent + operator.describe()));
    rows.cells.add(operator.rows());
    milliseconds.cells.add(Math.rint(Math.max(0, ownNanos) / 1e3) / 1e3);
    operator.subqueries().forEach(subquery -> add(subquery, indent + "  "));
  }
}
