package dev.tendril.engine.internal.traversal;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.naming.Criteria;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.path.PathEvaluators;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.storage.Direction;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@code Has} compares the ends of its route with. */
record Targets(Scope scope, RoutePattern route) {
  /** Tells whether the route has statements to follow, and leads to nodes only. */
  boolean areNodes() {
    for (RoutePattern.Step step : route.steps()) {
      Link link =
          Link.of(
              scope.run().snapshot(),
              scope.catalog().selection(step),
              PathEvaluators.direction(step.way()),
              Plan.View.ARCS,
              Graphs.ALL);
      if (link.hasValues() ? link.direction() != Direction.IN : !link.hasEdges()) {
        return false;
      }
    }
    return !route.matchesEmpty();
  }

  private Criteria.Tested tested() {
    return areNodes() ? Criteria.Tested.NODES : Criteria.Tested.ANY;
  }

  /** Returns what an end may be equal to. */
  List<Constant> options(TraversalStep.Has has) {
    Criteria.Tested tested = tested();
    List<Constant> options = new ArrayList<>(2);
    for (Operand member : scope.operands().members((Operand) requireNonNull(has.target()))) {
      options.addAll(new Criteria(scope).meanings(member, tested));
    }
    return options;
  }

  /** Returns the condition on an end. */
  Expr test(TraversalStep.Has has, Var end) {
    return has.relation() == ComparisonOperator.EQUAL
        ? Criteria.isAmong(end, options(has))
        : new Criteria(scope)
            .compare(end, has.relation(), (Operand) requireNonNull(has.target()), tested());
  }
}
