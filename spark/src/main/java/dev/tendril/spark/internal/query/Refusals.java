package dev.tendril.spark.internal.query;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.traversal.TraversalSource;
import java.util.Map;

/** Names what Spark cannot run, before any job starts. */
final class Refusals {
  private static final Map<String, String> FUNCTIONS =
      Map.of("cypher.id", "id()", "cypher.#projection", "a map projection");

  private Refusals() {}

  static QueryException of(Position at, String what) {
    return Run.error(
        at, "Spark cannot run " + what + ". Cut a subgraph out into a store, and run it there.");
  }

  static void check(Plan plan) {
    String refused =
        plan instanceof Plan.Service
            ? "SERVICE"
            : plan instanceof Plan.Describe
                ? "DESCRIBE"
                : plan instanceof Plan.EdgeProperty
                    ? "a quoted triple"
                    : plan instanceof Plan.Write
                        ? "Write"
                        : plan instanceof Plan.Invoke call
                            ? "Cypher's CALL of " + call.procedure()
                            : null;
    if (refused != null) {
      throw of(Position.NONE, refused);
    }
    if (plan instanceof Plan.Call call) {
      Algorithms.check((TraversalSource.Call) call.written());
    } else if (plan instanceof Plan.Shared shared) {
      check(shared.table());
    } else if (plan instanceof Plan.Lookup lookup) {
      check(lookup.key());
      check(lookup.value());
    } else if (plan instanceof Plan.Path path) {
      path.route().steps().forEach(step -> check(step.condition()));
    } else if (plan instanceof Plan.Trails trails) {
      check(trails.step().condition());
      if (trails.wanted() != Plan.Trails.Wanted.ALL
          && (trails.min() > 1 || !Constant.TRUE.equals(trails.condition()))) {
        throw of(
            Position.NONE,
            "a shortest path with a least length above 1, or with a condition on the whole path");
      }
    } else if (plan instanceof Plan.Shortest shortest
        && !(shortest.route() instanceof RoutePattern.Repeat repeat
            && repeat.min() <= 1
            && isOneStep(repeat.body()))) {
      throw of(
          Position.NONE,
          "Path() after a repetition other than that of one step, at least once or never");
    } else if (plan instanceof Plan.Group group
        && !group.aggregates().stream()
            .allMatch(
                each ->
                    each.function().equals(Plan.Aggregate.COUNT_ROWS)
                        || each.arguments().stream()
                            .skip(1)
                            .allMatch(Constant.class::isInstance))) {
      throw of(Position.NONE, "an aggregate whose second argument is computed");
    }
    Plan unused =
        plan.map(
            input -> {
              check(input);
              return input;
            },
            expression -> {
              check(expression);
              return expression;
            });
  }

  private static boolean isOneStep(RoutePattern route) {
    return route instanceof RoutePattern.Step
        || (route instanceof RoutePattern.Choice
            && route.parts().stream().allMatch(Refusals::isOneStep));
  }

  private static void check(Expr expression) {
    expression.visit(
        part -> {
          if (part instanceof Expr.Exists exists) {
            check(exists.plan());
          } else if (part instanceof Expr.Call call) {
            String refused = FUNCTIONS.get(call.function());
            if (refused != null) {
              throw of(call.at(), refused);
            }
            if (call.function().equals("sparql.bnode") && !call.arguments().isEmpty()) {
              throw of(call.at(), "BNODE with an argument");
            }
            if (call.function().equals(CypherForms.PROPERTY)
                && calls(call.arguments().get(0), CypherForms.PROPERTY)
                && calls(call, CypherForms.LOCAL)) {
              throw of(call.at(), "a chain of properties of a list's members");
            }
          }
        });
  }

  static boolean calls(Expr expression, String function) {
    return expression instanceof Expr.Call call
        && (call.function().equals(function)
            || call.arguments().stream().anyMatch(argument -> calls(argument, function)));
  }
}
