package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.querylang.algebra.Expr;

/** Tests single edges against a condition on {@link Route#EDGE}. It belongs to one thread. */
public final class EdgeTest {
  private final long[] cell = new long[1];
  private final Batch row = Batch.blank(1, 1, null).set(0, new Column(cell));
  private final Evaluator condition;

  public EdgeTest(Expr condition, Environment environment) {
    this.condition = new Evaluators(variable -> 0, environment).compile(condition, true);
  }

  public boolean test(long edge) {
    cell[0] = Cells.EDGE | edge;
    return Boolean.TRUE.equals(condition.at(row, 0));
  }
}
