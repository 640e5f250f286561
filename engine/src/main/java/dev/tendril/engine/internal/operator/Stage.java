package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Schema;

/** An operator that works on the rows of another. */
abstract class Stage extends Operator {
  /** The planner may replace it with one that has the same columns. */
  Operator input;

  Stage(Operator input, Schema schema) {
    super(input.run, schema);
    this.input = input;
  }

  @Override
  public final Operator input() {
    return input;
  }
}
