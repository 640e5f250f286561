package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.exec.Scan;
import dev.tendril.engine.internal.exec.SetSemiJoin;
import dev.tendril.engine.internal.exec.SubquerySet;
import dev.tendril.engine.internal.function.Functions;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Plans the {@code EXISTS} that ask whether one term is in a set: in a column of a subquery, or
 * among the terms from which a path reaches a target. A set can be probed, and can also start a
 * join.
 */
final class SetSteps {
  /** Searching back from a set reads rows in order, many times as fast as searching forward. */
  private static final int FORWARD_COST = 256;

  /** A path from a variable, to an end that meets some conditions and is read by nothing else. */
  private record Reach(Plan.Path path, Var start, List<Expr> conditions) {
    @Nullable Membership target() {
      Membership member =
          (conditions.size() == 1 && conditions.get(0) instanceof Expr.Exists exists)
              ? Membership.of(exists.plan())
              : null;
      return (member != null && member.value().equals(path.end())) ? member : null;
    }

    /** Tells whether a search back would miss the terms that are targets themselves. */
    boolean lacksTargets() {
      return path.end() instanceof Var && target() == null && path.route().matchesEmpty();
    }
  }

  private record Planned(SubquerySet set, double rows, double cost) {}

  private final Planner planner;

  /** Each is planned once, or nested subqueries would take exponential time. */
  private final IdentityHashMap<Plan, Planned> sets = new IdentityHashMap<>(0);

  private final IdentityHashMap<Plan, SetSemiJoin> searches = new IdentityHashMap<>(0);

  SetSteps(Planner planner) {
    this.planner = planner;
  }

  /**
   * Adds the steps that keep the rows for which a plan has any, and tells whether it is of these
   * forms.
   */
  boolean add(Plan exists, PartialPlan flow) {
    Membership member = Membership.of(exists);
    if (member != null) {
      probe(member, flow);
      return true;
    }
    Reach reach =
        (planner.optimises
                && !(Objects.requireNonNullElse(Rules.coreOf(exists), exists) instanceof Plan.Arc))
            ? reachOf(exists, flow.possible)
            : null;
    // In RDF, a variable that a row leaves unbound matches anything.
    if (reach == null
        || !flow.isBound(reach.start, reach.path.view())
        || (reach.conditions.isEmpty() && reach.path.end() instanceof Var)) {
      return false;
    }
    search(exists, reach, () -> setOf(exists, reach), flow);
    return true;
  }

  /** Takes the variables that the rows around the {@code EXISTS} may bind. */
  private @Nullable Reach reachOf(Plan exists, Set<Var> outer) {
    Plan leaf = exists instanceof Plan.Filter filter ? filter.input() : exists;
    List<Expr> conditions =
        exists instanceof Plan.Filter filter ? filter.condition().conjuncts() : List.of();
    Plan.Path path =
        leaf instanceof Plan.Path own
            ? own
            : (leaf instanceof Plan.Arc arc && arc.edge() == null && arc.view() != Plan.View.EDGES)
                ? new Plan.Path(arc.subject(), arc.step(), arc.object(), Graphs.ALL, arc.view())
                : null;
    if (path != null && path.view() == Plan.View.STATEMENTS) {
      path = conditions.isEmpty() ? towardsNode(path) : null;
    }
    if (path == null || !(path.start() instanceof Var start) || !outer.contains(start)) {
      return null;
    }
    Expr rest = Expr.call(Expr.AND, path.end(), Expr.all(conditions));
    return (Collections.disjoint(planner.variables.mentioned(rest), outer)
            && !Functions.isVolatile(rest)
            && (conditions.isEmpty() || path.end() instanceof Var))
        ? new Reach(path, start, conditions)
        : null;
  }

  /** Returns an RDF path such that it ends at a stored node, or null if it has no such end. */
  private Plan.@Nullable Path towardsNode(Plan.Path path) {
    Plan.Path turned =
        path.start() instanceof Constant
            ? new Plan.Path(path.end(), path.route().inverse(), path.start(), path.graphs())
            : path;
    return (planner.context.readsSnapshot()
            && path.graphs().variable() == null
            && path.route().repeats()
            && turned.end() instanceof Constant
            && Cells.tag(planner.operand(turned.end()).cell()) == Cells.NODE)
        ? turned
        : null;
  }

  private Planned setOf(Plan key, Supplier<Plan> plan, Var column) {
    Planned planned = sets.get(key);
    if (planned == null) {
      PartialPlan flow =
          planner.apart(plan.get(), new Demand(List.of(column), Demand.Repeats.IGNORED));
      planned =
          new Planned(
              new SubquerySet(flow.pipeline(), planner.slot(column), planner.width()),
              Math.min(flow.rows, planner.estimator.terms()),
              flow.widest());
      sets.put(key, planned);
    }
    return planned;
  }

  private Planned setOf(Membership member) {
    return setOf(member.plan(), () -> unwrap(member.plan()), member.column());
  }

  /** Returns the terms from which a path reaches its target. */
  private Planned setOf(Plan exists, Reach reach) {
    return setOf(
        exists,
        () -> {
          Plan.Path path = reach.path;
          if (path.route() instanceof RoutePattern.Step step && step.isUnconditional()) {
            return exists;
          }
          Membership member = reach.target();
          RoutePattern back = path.route().inverse();
          Plan targets =
              member != null
                  ? new Plan.Project(member.plan(), List.of(member.column()))
                  : path.end() instanceof Constant
                      ? Plan.Values.UNIT
                      : new Plan.Project(
                          new Plan.Union(
                              back.firstSteps().stream()
                                  .map(step -> arcTo(step.inverse(), reach))
                                  .toList()),
                          List.of((Var) path.end()));
          return Plan.join(
              List.of(
                  targets,
                  new Plan.Path(
                      member != null ? member.column() : path.end(),
                      back,
                      reach.start,
                      path.graphs(),
                      path.view())));
        },
        reach.start);
  }

  private Plan arcTo(RoutePattern.Step last, Reach reach) {
    return Plan.filter(
        new Plan.Arc(
            planner.fresh("near"), last.unconditional(), reach.path.end(), reach.path.view(), null),
        Expr.all(reach.conditions));
  }

  /** Returns a plan without what cannot change the set of a column. */
  private static Plan unwrap(Plan plan) {
    return plan instanceof Plan.Project project
        ? unwrap(project.input())
        : plan instanceof Plan.Distinct distinct
            ? unwrap(distinct.input())
            : plan instanceof Plan.Sort sort ? unwrap(sort.input()) : plan;
  }

  /** Asks a subquery about each row where that can be cheaper than computing all of it. */
  private void probe(Membership member, PartialPlan flow) {
    Planned whole = setOf(member);
    Plan core = unwrap(member.plan());
    Plan input = core instanceof Plan.Filter filter ? filter.input() : core;
    List<Expr> conditions =
        core instanceof Plan.Filter filter ? filter.condition().conjuncts() : List.of();
    if (planner.optimises
        && whole.cost > flow.rows
        && !Functions.isVolatile(Expr.all(conditions))) {
      if (input instanceof Plan.Nodes) {
        planner.assign(member.column(), member.value(), flow);
        planner.add(input, flow, new Demand(List.of(), Demand.Repeats.IGNORED));
        planner.test(conditions, flow);
        return;
      }
      Reach back =
          conditions.stream()
                  .anyMatch(each -> planner.variables.mentioned(each).contains(member.column()))
              ? null
              : wayBack(member, input, conditions);
      if (back != null) {
        search(member.plan(), back, () -> whole, flow);
        return;
      }
    }
    flow.addFilter(
        new SetSemiJoin(planner.slot(member.value()), whole.set, null, true),
        flow.rows / 2,
        () -> "Check " + member.value() + " among");
  }

  /** Turns a subquery that ends in a closure into the path back to its starts, or returns null. */
  private @Nullable Reach wayBack(Membership member, Plan input, List<Expr> conditions) {
    List<Plan> others =
        new ArrayList<>(input instanceof Plan.Join join ? join.inputs() : List.of(input));
    List<Plan> binding =
        others.stream()
            .filter(part -> planner.variables.mentioned(part).contains(member.column()))
            .toList();
    if (binding.size() != 1
        || !(binding.get(0) instanceof Plan.Path path)
        || path.view() == Plan.View.STATEMENTS
        || !path.route().repeats()
        || !path.end().equals(member.column())
        || path.start().equals(member.column())) {
      return null;
    }
    others.removeIf(part -> planner.variables.mentioned(part).contains(member.column()));
    Var start = path.start() instanceof Var variable ? variable : planner.fresh("start");
    if (path.start() instanceof Constant constant) {
      others.add(new Plan.Values(List.of(start), List.of(Collections.singletonList(constant))));
    }
    Plan starts = Plan.filter(Plan.join(others), Expr.all(conditions));
    Var end = planner.fresh("end");
    return !planner.variables.certain(starts).contains(start)
        ? null
        : new Reach(
            new Plan.Path(member.value(), path.route().inverse(), end, Graphs.ALL, path.view()),
            member.value(),
            List.of(Expr.member(end, starts, start)));
  }

  private void search(Plan key, Reach reach, Supplier<Planned> whole, PartialPlan flow) {
    SetSemiJoin step = searches.get(key);
    if (step == null) {
      Planned planned = whole.get();
      Var end = reach.path.end() instanceof Var variable ? variable : planner.fresh("end");
      PartialPlan test = PartialPlan.from(Set.of(end), Set.of(end)).branch(true);
      planner.test(
          reach.path.end() instanceof Var
              ? reach.conditions
              : List.of(Expr.call(Expr.SAME, end, reach.path.end())),
          test);
      double budget =
          256 + planner.estimator.statements(reach.path.route()) / FORWARD_COST + planned.cost / 4;
      step =
          new SetSemiJoin(
              planner.slot(reach.start),
              planned.set,
              new SetSemiJoin.Search(
                  PathSteps.route(reach.path, false),
                  planner.slot(end),
                  test.pipeline(),
                  (long) budget,
                  reach.lacksTargets()),
              true);
      searches.put(key, step);
    }
    Function<Expr, String> printer = planner.printer();
    flow.addFilter(
        step,
        flow.rows / 2,
        () ->
            "Search "
                + Planner.describe(reach.path.route(), printer)
                + " from a few "
                + reach.start
                + ", or check many among");
  }

  /** Returns how to list the terms that pass a condition on one of some variables, or null. */
  @Nullable Seek seek(Expr condition, Set<Var> variables, PartialPlan flow) {
    if (!(condition instanceof Expr.Exists exists)) {
      return null;
    }
    Membership member = Membership.of(exists.plan());
    Set<Var> outer = new HashSet<>(variables);
    outer.addAll(flow.possible);
    Reach reach = member == null ? reachOf(exists.plan(), outer) : null;
    Var variable = member != null ? member.value() : reach != null ? reach.start : null;
    if (variable == null
        || !variables.contains(variable)
        || !flow.isFree(variable)
        || (reach != null && reach.lacksTargets())) {
      return null;
    }
    double all = planner.estimator.terms();
    if (reach != null && !isAnchored(reach)) {
      List<RoutePattern.Step> first = reach.path.route().firstSteps();
      if (first.size() > 1 || reach.path.route().matchesEmpty()) {
        return null;
      }
      Plan.Arc arc =
          new Plan.Arc(
              variable,
              first.get(0).unconditional(),
              planner.fresh("end"),
              reach.path.view(),
              null);
      double rows = planner.estimator.shape(arc).of(variable).distinct();
      Function<Expr, String> printer = planner.printer();
      return new Seek(
          variable,
          new Scan(planner.estimator.link(arc), planner.slot(variable)),
          rows,
          rows,
          rows / all,
          List.of(),
          false,
          () -> "Scan " + variable + " with " + Planner.describe(arc.step(), printer));
    }
    Planned planned = reach != null ? setOf(exists.plan(), reach) : setOf(requireNonNull(member));
    return new Seek(
        variable,
        planned.set.list(planner.slot(variable)),
        planned.rows,
        planned.cost,
        planned.rows / all,
        List.of(condition),
        true,
        () -> "Seek " + variable + " among");
  }

  /** Tells whether a path's targets can be listed without a scan. */
  private boolean isAnchored(Reach reach) {
    return reach.path.end() instanceof Constant
        || reach.target() != null
        || reach.path.route().inverse().firstSteps().stream()
            .allMatch(
                step ->
                    !new IndexSeeks(planner)
                        .find(
                            List.of(
                                new Plan.Arc(
                                    reach.start,
                                    step.inverse().unconditional(),
                                    reach.path.end(),
                                    reach.path.view(),
                                    null)),
                            reach.conditions,
                            PartialPlan.from(Set.of(), Set.of()))
                        .isEmpty());
  }
}
