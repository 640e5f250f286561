package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.querylang.algebra.Expr;

/** Tests single cells against a condition on one variable. It belongs to one thread. */
public final class CellTest {
  private final long[] cells = new long[1];
  private final Batch row = Batch.blank(1, 1, null).set(0, new Column(cells));
  private final Evaluator condition;

  public CellTest(Expr condition, Environment environment) {
    this.condition = new Evaluators(variable -> 0, environment).compile(condition, true);
  }

  /** Takes a cell that is not computed. */
  public boolean test(long cell) {
    cells[0] = cell;
    return Boolean.TRUE.equals(condition.at(row, 0));
  }
}
