package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.exec.Step;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A way to list the terms that a join's conditions allow a variable, without a scan.
 *
 * @param rows how many terms that gives
 * @param cost the work of finding them, in rows
 * @param share which of the variable's rows pass the conditions
 * @param exact whether the conditions need no test afterwards
 */
record Seek(
    Var variable,
    Step step,
    double rows,
    double cost,
    double share,
    List<Expr> conditions,
    boolean exact,
    Supplier<String> description) {
  JoinOrder.Part asPart() {
    return new JoinOrder.Part(
        rows,
        Map.of(variable, new Estimator.Spread(Math.max(1, rows), 1)),
        Set.of(),
        Math.max(1, cost / (1 + rows)),
        Math.min(1, share));
  }
}
