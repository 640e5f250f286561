package dev.tendril.engine.internal.plan;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import java.util.Collections;
import java.util.List;

/** Puts the values that a caller gives in place of a plan's variables. */
public final class Parameters {
  private Parameters() {}

  /** Returns a plan in which a variable has one value wherever it stands, in subqueries too. */
  public static Plan bind(Plan plan, Var variable, Constant value) {
    Plan row = new Plan.Values(List.of(variable), List.of(Collections.singletonList(value)));
    if (plan instanceof Plan.Project project && project.columns().contains(variable)) {
      return new Plan.Project(
          withValue(bind(project.input(), variable, value), variable, value), project.columns());
    }
    if (plan instanceof Plan.Extend extend && extend.target().equals(variable)) {
      return withValue(bind(extend.input(), variable, value), variable, value);
    }
    Plan bound =
        plan.map(
            input -> bind(input, variable, value),
            expression ->
                expression.rewrite(
                    part ->
                        part.equals(variable)
                            ? value
                            : part instanceof Expr.Exists exists
                                ? new Expr.Exists(bind(exists.plan(), variable, value))
                                : part));
    boolean leaf =
        plan instanceof Plan.Pattern
            || plan instanceof Plan.Path
            || plan instanceof Plan.Values
            || plan instanceof Plan.NamedGraphs
            || plan instanceof Plan.Service
            || plan instanceof Plan.EdgeProperty;
    // The variable stays bound, since MINUS and GROUP BY go by that.
    return leaf && new Variables().possible(plan).contains(variable)
        ? Plan.join(List.of(row, bound))
        : bound;
  }

  /** Binds a variable where a plan has not. */
  private static Plan withValue(Plan plan, Var variable, Constant value) {
    return new Variables().certain(plan).contains(variable)
        ? plan
        : new Plan.Extend(plan, variable, value);
  }

  /** Puts a term in place of a variable in the matches of one join. */
  static Plan fillPatterns(Plan plan, Var variable, Constant value) {
    if (plan instanceof Plan.Join) {
      return plan.map(input -> fillPatterns(input, variable, value), expression -> expression);
    }
    return plan instanceof Plan.Match
        ? plan.map(input -> input, term -> term.equals(variable) ? value : term)
        : plan;
  }
}
