package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.exec.Check;
import dev.tendril.engine.internal.exec.Expand;
import dev.tendril.engine.internal.exec.Follow;
import dev.tendril.engine.internal.exec.OuterJoin;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.exec.SemiJoin;
import dev.tendril.engine.internal.exec.SetSemiJoin;
import dev.tendril.engine.internal.exec.Step;
import dev.tendril.engine.internal.exec.Unions;
import dev.tendril.engine.internal.exec.Yield;
import dev.tendril.engine.internal.plan.Demand.Repeats;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Plans the forms that run steps of their own on each batch: outer, semi and anti joins, and
 * unions.
 */
final class NestedSteps {
  private final Planner planner;
  private final Variables variables;

  NestedSteps(Planner planner) {
    this.planner = planner;
    variables = planner.variables;
  }

  static boolean hasExists(Expr expression) {
    return expression instanceof Expr.Exists
        || (expression instanceof Expr.Call call
            && call.arguments().stream().anyMatch(NestedSteps::hasExists));
  }

  void leftJoin(Plan.LeftJoin join, PartialPlan flow, Demand demand) {
    Set<Var> tested = variables.mentioned(join.condition());
    planner.add(join.left(), flow, demand.and(variables.mentioned(join.right())).and(tested));
    PartialPlan inner = flow.branch(true);
    planner.add(join.right(), inner, demand.and(tested));
    planner.test(join.condition().conjuncts(), inner);
    if (inner.lines.isEmpty()) {
      return;
    }
    List<Var> bound =
        variables.possible(join.right()).stream()
            .filter(variable -> !flow.certain.contains(variable))
            .toList();
    Pipeline.Line first = inner.lines.get(0);
    Step direct =
        inner.lines.size() > 1
            ? null
            : first.step() instanceof Expand expand
                ? expand.orRow()
                : first.step() instanceof Follow follow ? follow.orRow() : null;
    double rows = Math.max(flow.rows, inner.rows);
    if (direct != null) {
      flow.add(direct, rows, () -> "Optional: " + first.description().get());
    } else {
      flow.add(
          new OuterJoin(
              inner.pipeline(),
              planner.slot(planner.fresh("row")),
              planner.slots(bound.stream().filter(demand::reads).toList()),
              inner.inOrder),
          rows,
          () -> "Optional");
    }
    flow.inOrder &= inner.inOrder;
    bound.forEach(variable -> flow.bind(variable, false));
  }

  void minus(Plan.Minus minus, PartialPlan flow, Demand demand) {
    planner.add(minus.left(), flow, demand.and(variables.mentioned(minus.right())));
    Set<Var> shared = new HashSet<>(variables.possible(minus.right()));
    shared.retainAll(variables.possible(minus.left()));
    shared.removeAll(flow.outer);
    if (shared.isEmpty()) {
      return;
    }
    PartialPlan inner = flow.branch(true);
    Demand any = new Demand(List.of(), Repeats.IGNORED);
    if (shared.stream()
        .anyMatch(
            variable ->
                flow.certain.contains(variable)
                    && variables.certain(minus.right()).contains(variable))) {
      if (!(minus.right() instanceof Plan.Path && planner.sets.add(minus.right(), inner))) {
        addCheapest(minus.right(), inner, any);
      }
    } else {
      planner.joinApart(minus.right(), inner, any, true);
    }
    addSemiJoin(inner, flow, false);
  }

  /** Plans a condition that is one {@code EXISTS} or its negation, and tells whether it was. */
  boolean semiJoin(Expr condition, PartialPlan flow) {
    boolean negated = condition instanceof Expr.Call call && call.function().equals(Expr.NOT);
    if ((negated ? ((Expr.Call) condition).arguments().get(0) : condition)
        instanceof Expr.Exists exists) {
      addSemiJoin(search(exists.plan(), flow), flow, !negated);
      return true;
    }
    return false;
  }

  /** Computes each {@code EXISTS} of an expression into a variable, and returns what is left. */
  Expr withoutExists(Expr expression, PartialPlan flow) {
    return !hasExists(expression)
        ? expression
        : expression.rewrite(
            part -> {
              if (!(part instanceof Expr.Exists exists)) {
                return part;
              }
              Var answer = planner.fresh("exists");
              flow.addFilter(
                  new SemiJoin(search(exists.plan(), flow).pipeline(), planner.slot(answer), null),
                  flow.rows,
                  () -> "Compute " + answer + " = whether there is any");
              flow.bind(answer, true);
              return answer;
            });
  }

  private PartialPlan search(Plan plan, PartialPlan flow) {
    PartialPlan inner = flow.branch(true);
    inner.outer = new HashSet<>(flow.possible);
    Demand any = new Demand(List.of(), Repeats.IGNORED);
    if (planner.sets.add(plan, inner)) {
      return inner;
    }
    if (Collections.disjoint(variables.mentioned(plan), flow.possible)) {
      planner.joinApart(
          plan instanceof Plan.Slice ? plan : new Plan.Slice(plan, 0, 1), inner, any, false);
    } else {
      addCheapest(plan, inner, any);
    }
    return inner;
  }

  /** Asks a compound plan about each row, unless running all of it once is much less work. */
  private void addCheapest(Plan plan, PartialPlan inner, Demand any) {
    List<Var> shared = variables.mentioned(plan).stream().filter(inner.possible::contains).toList();
    if (planner.optimises
        && !(plan instanceof Plan.Match)
        && inner.rows > 1000
        && inner.rows > 4 * planner.estimator.shape(plan).rows()
        && shared.stream()
            .allMatch(
                variable ->
                    variables.certain(plan).contains(variable)
                        && planner.isJoinable(plan, variable))) {
      planner.joinApart(new Plan.Distinct(new Plan.Project(plan, shared)), inner, any, false);
    } else {
      planner.add(plan, inner, any);
    }
  }

  private void addSemiJoin(PartialPlan inner, PartialPlan flow, boolean wanted) {
    Step only = inner.lines.size() == 1 ? inner.lines.get(0).step() : null;
    Step negated =
        only instanceof Expand expand
            ? expand.negated()
            : only instanceof Check check
                ? check.negated()
                : only instanceof Follow follow
                    ? follow.negated()
                    : only instanceof SetSemiJoin member ? member.negated() : null;
    double found = Math.min(flow.rows, inner.rows);
    double rows = wanted ? found : Math.max(flow.rows / 2, flow.rows - found);
    if (only != null && negated != null) {
      flow.addFilter(
          wanted ? only : negated,
          rows,
          () -> (wanted ? "" : "Unless: ") + inner.lines.get(0).description().get());
    } else {
      flow.addFilter(
          new SemiJoin(
              inner.pipeline(),
              planner.slot(planner.fresh("row")),
              wanted ? Yield.ANY : Yield.NONE),
          rows,
          () -> wanted ? "If there is any" : "Unless there is any");
    }
  }

  void union(Plan.Union union, PartialPlan flow, Demand demand) {
    boolean inTurn = flow.isFresh();
    List<Pipeline> branches = new ArrayList<>();
    double rows = 0;
    for (Plan input : union.inputs()) {
      PartialPlan branch = flow.branch(!inTurn);
      planner.add(input, branch, demand);
      branches.add(branch.pipeline());
      rows += branch.rows;
    }
    flow.add(inTurn ? Unions.inTurn(branches) : Unions.onEachBatch(branches), rows, () -> "Union");
    flow.inOrder = false;
    variables
        .possible(union)
        .forEach(variable -> flow.bind(variable, variables.certain(union).contains(variable)));
  }
}
