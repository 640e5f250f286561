package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.exec.Follow;
import dev.tendril.engine.internal.exec.Frontier;
import dev.tendril.engine.internal.exec.Generate;
import dev.tendril.engine.internal.exec.Generators;
import dev.tendril.engine.internal.exec.Pairing;
import dev.tendril.engine.internal.exec.Yield;
import dev.tendril.engine.internal.path.PathEvaluators;
import dev.tendril.engine.internal.path.RdfSteps;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Chooses the steps for one path, by which of its ends are bound. */
final class PathSteps {
  private final Planner planner;

  PathSteps(Planner planner) {
    this.planner = planner;
  }

  static Follow.Route route(Plan.Path path, boolean backward) {
    RoutePattern route = backward ? path.route().inverse() : path.route();
    if (path.view() != Plan.View.STATEMENTS) {
      return (worker, graph) ->
          PathEvaluators.of(
              route,
              worker.run(),
              step -> PathEvaluators.hop(step, path.view(), worker.scope(), worker::environment));
    }
    return (worker, graph) -> {
      Statements.Cursor cursor =
          worker
              .context()
              .statements()
              .open(path.graphs(), Plan.View.STATEMENTS, worker.terms(), worker.run());
      boolean whole =
          path.graphs().isAll()
              || (path.graphs().unnamed() && worker.run().snapshot().graphLimit() == 1);
      return PathEvaluators.of(
          route,
          worker.run(),
          new RdfSteps(
                  worker.scope(),
                  worker.terms(),
                  cursor,
                  graph,
                  whole && worker.context().readsSnapshot())
              ::of);
    };
  }

  void add(Plan.Path path, PartialPlan flow, Demand demand) {
    if (path.route().steps().stream().anyMatch(step -> step.filter() != null)) {
      planner.context.stayOnOneThread();
    }
    Var graph = path.graphs().variable();
    if (graph != null && !flow.matchedIn.containsValue(path.graphs())) {
      planner.add(
          new Plan.NamedGraphs(path.graphs()), flow, demand.and(planner.variables.possible(path)));
    }
    if (!flow.isBound(path.start(), path.view()) && !flow.isBound(path.end(), path.view())) {
      planner.add(starts(path), flow, demand.and(planner.variables.possible(path)));
      flow.matchedIn.put((Var) path.start(), path.graphs());
    }
    boolean backward = !flow.isBound(path.start(), path.view());
    Expr near = backward ? path.end() : path.start();
    Expr far = backward ? path.start() : path.end();
    boolean countsWays =
        path.view() != Plan.View.STATEMENTS
            && !path.route().repeats()
            && demand.repeats() != Demand.Repeats.IGNORED;
    boolean tests = flow.isBound(far, path.view()) && !countsWays;
    Expr found = (tests || flow.isFree(far)) ? far : planner.fresh("end");
    Graphs mustOccurIn =
        (isAnchored(near, path, flow) || isAnchored(far, path, flow)) ? null : path.graphs();
    Yield yield = tests ? Yield.ANY : demand.yieldOf(demand.reads(far) || !found.equals(far));
    double rows = flow.rows * planner.estimator.fanout(path, flow.possible);
    Function<Expr, String> printer = planner.printer();
    Supplier<String> written =
        () ->
            printer.apply(path.start())
                + " "
                + Planner.describe(path.route(), printer)
                + " "
                + printer.apply(path.end());
    if (!countsWays
        && mustOccurIn == null
        && graph == null
        && isOneSearch(near, far, path.view(), flow, demand)) {
      boolean anyOrder = planner.optimises && demand.order() == Demand.Order.ANY;
      flow.add(
          new Frontier(
              route(path, backward), planner.operand(near), planner.slot((Var) far), anyOrder),
          Math.min(rows, planner.estimator.terms()),
          () -> "Reach " + far + " in " + written.get());
      flow.retain(List.of());
      flow.unique = Set.of((Var) far);
    } else {
      boolean distinct =
          yield.lists()
              && found.equals(far)
              && (path.view() == Plan.View.STATEMENTS || path.route().repeats());
      Set<Var> unique =
          yield == Yield.ANY ? flow.unique : distinct ? flow.uniqueWith((Var) far) : null;
      flow.add(
          new Follow(
              route(path, backward),
              planner.operand(near),
              planner.operand(found),
              tests,
              planner.operand(graph),
              mustOccurIn,
              yield),
          yield.lists() ? rows : Math.min(flow.rows, rows),
          () ->
              (tests
                      ? "Check "
                      : (yield.lists() ? "Follow " : yield == Yield.ANY ? "Find any " : "Count ")
                          + far
                          + " in ")
                  + written.get());
      flow.unique = unique;
    }
    if (found instanceof Var variable && !tests) {
      flow.bind(variable, true);
      if (!found.equals(far) && flow.isBound(far, path.view())) {
        planner.test(List.of(Expr.call(Expr.SAME, far, variable)), flow);
      } else if (!found.equals(far)) {
        planner.assign((Var) far, variable, flow);
      }
    }
  }

  /** Tells whether the empty path may start at a term without a look at the statements. */
  private static boolean isAnchored(Expr end, Plan.Path path, PartialPlan flow) {
    return path.view() != Plan.View.STATEMENTS
        || !(end instanceof Var variable)
        || (flow.isBound(end)
            && (flow.outer.contains(variable)
                || path.graphs().equals(flow.matchedIn.get(variable))));
  }

  /** Tells whether only the distinct ends matter, and not which start led to each. */
  boolean isOneSearch(Expr near, Expr far, Plan.View view, PartialPlan flow, Demand demand) {
    if (flow.nested
        || !flow.isFree(far)
        || !demand.reads(far)
        || !planner.parameters.containsAll(flow.live(demand.variables()))) {
      return false;
    }
    if (view != Plan.View.STATEMENTS) {
      return demand.repeats() == Demand.Repeats.IGNORED;
    }
    return planner.optimises
        && (near instanceof Var start
            ? (demand.repeats() == Demand.Repeats.IGNORED && flow.matchedIn.containsKey(start))
                || (flow.isFresh() && planner.parameters.contains(start))
            : flow.isFresh() && Cells.tag(planner.operand(near).cell()) == Cells.NODE);
  }

  /** Returns the distinct terms at which a path may start. */
  private Plan starts(Plan.Path path) {
    Var start = (Var) path.start();
    Set<Plan> options = new LinkedHashSet<>();
    Var any = planner.fresh("p");
    Var other = planner.fresh("o");
    if (path.route().matchesEmpty() && path.view() == Plan.View.STATEMENTS) {
      options.add(new Plan.Match(start, any, other, path.graphs()));
      options.add(new Plan.Match(other, any, start, path.graphs()));
    } else {
      if (path.route().matchesEmpty()) {
        options.add(new Plan.Nodes(start));
      }
      for (RoutePattern.Step step : path.route().firstSteps()) {
        boolean backward = step.way() == RoutePattern.Way.IN;
        options.add(
            path.view() != Plan.View.STATEMENTS
                ? new Plan.Arc(start, step.unconditional(), other, path.view(), null)
                : new Plan.Match(
                    backward ? other : start,
                    step.negated() ? any : step.predicates().get(0),
                    backward ? start : other,
                    path.graphs()));
      }
    }
    Var graph = path.graphs().variable();
    return new Plan.Distinct(
        new Plan.Project(
            new Plan.Union(List.copyOf(options)),
            graph == null ? List.of(start) : List.of(start, graph)));
  }

  void shortest(Plan.Shortest plan, PartialPlan flow, Demand demand) {
    if (!demand.reads(plan.target())) {
      planner.add(plan.input(), flow, demand);
      return;
    }
    planner.add(
        plan.input(),
        flow,
        demand.and(planner.variables.mentioned(Expr.call(Expr.PATH, plan.start(), plan.end()))));
    CellOperand start = planner.operand(plan.start());
    CellOperand end = planner.operand(plan.end());
    flow.addFilter(
        new Generate(
            worker -> Generators.shortestWays(worker, plan, start, end),
            new Pairing(new int[] {planner.slot(plan.target())}, new int[0], false)),
        flow.rows,
        () -> "Find a shortest way as " + plan.target());
    flow.bind(plan.target(), false);
  }
}
