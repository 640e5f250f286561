package dev.tendril.engine.internal.plan;

import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import org.jspecify.annotations.Nullable;

/** What {@link Expr#member} makes. */
record Membership(Var value, Plan plan, Var column) {
  /** Takes the plan of an {@code EXISTS}, and returns null if it has another form. */
  static @Nullable Membership of(Plan exists) {
    return (exists instanceof Plan.Filter filter
            && filter.input() instanceof Plan.Project project
            && filter.condition() instanceof Expr.Call test
            && test.function().equals(Expr.SAME)
            && project.columns().equals(test.arguments().subList(0, 1))
            && test.arguments().get(1) instanceof Var value)
        ? new Membership(value, project.input(), project.columns().get(0))
        : null;
  }
}
