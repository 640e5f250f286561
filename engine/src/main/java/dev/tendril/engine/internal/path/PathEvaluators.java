package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.function.CellTest;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.storage.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes walks of routes. */
public final class PathEvaluators {
  private PathEvaluators() {}

  /** Takes what makes the single steps. */
  public static PathEvaluator of(
      RoutePattern route, Run run, Function<RoutePattern.Step, ? extends PathEvaluator> steps) {
    if (route instanceof RoutePattern.Step step) {
      return steps.apply(step);
    }
    if (route instanceof RoutePattern.Repeat repeat) {
      return Loop.of(run, of(repeat.body(), run, steps), repeat.min(), repeat.max());
    }
    List<PathEvaluator> parts = new ArrayList<>();
    route.parts().forEach(part -> parts.add(of(part, run, steps)));
    return parts.size() == 1
        ? parts.get(0)
        : route instanceof RoutePattern.Choice
            ? new Fork(run, parts)
            : new PathSequence(run, parts);
  }

  /** Returns a step along {@link Plan.View#ARCS} or {@link Plan.View#LINKS}. */
  public static Hop hop(
      RoutePattern.Step step, Plan.View view, Scope scope, Supplier<Environment> environment) {
    Hop.Filter own =
        step.filter() instanceof StatementFilter filter
            ? new StatementFilter.Bound(filter.test(), scope)
            : null;
    CellTest test =
        Constant.TRUE.equals(step.condition())
            ? null
            : new CellTest(step.condition(), environment.get());
    // A value has no properties to pass a condition with.
    return new Hop(
        scope,
        scope.catalog().selection(step),
        direction(step.way()),
        view != Plan.View.ARCS || test != null,
        test == null
            ? own
            : (from, to, rows, index) ->
                test.test(Cells.EDGE | rows.edge(index))
                    && (own == null || own.test(from, to, rows, index)));
  }

  public static Direction direction(RoutePattern.Way way) {
    return way == RoutePattern.Way.OUT
        ? Direction.OUT
        : way == RoutePattern.Way.IN ? Direction.IN : Direction.BOTH;
  }
}
