package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Follow;
import dev.tendril.engine.internal.exec.Frontier;
import dev.tendril.engine.internal.exec.Yield;
import dev.tendril.engine.internal.path.Routes;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.PathExpression;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Chooses the steps for one path, by which of its ends are bound. */
final class PathSteps {
  private final Planner planner;

  PathSteps(Planner planner) {
    this.planner = planner;
  }

  static Follow.Route route(Plan.Path path, boolean backward) {
    return (worker, graph) -> {
      Statements.Cursor cursor =
          worker
              .context()
              .statements()
              .open(path.graphs(), Plan.View.STATEMENTS, worker.terms(), worker.run());
      boolean whole =
          path.graphs().isAll()
              || (path.graphs().unnamed() && worker.run().snapshot().graphLimit() == 1);
      return new Routes(
              worker.scope(),
              worker.terms(),
              cursor,
              graph,
              whole && worker.context().readsSnapshot())
          .walk(path.route(), backward);
    };
  }

  void add(Plan.Path path, Flow flow, Demand demand) {
    Var graph = path.graphs().variable();
    if (graph != null && !flow.matchedIn.containsValue(path.graphs())) {
      planner.add(
          new Plan.NamedGraphs(path.graphs()), flow, demand.and(planner.variables.possible(path)));
    }
    if (!flow.isBound(path.start()) && !flow.isBound(path.end())) {
      planner.add(starts(path), flow, demand.and(planner.variables.possible(path)));
      flow.matchedIn.put((Var) path.start(), path.graphs());
    }
    boolean backward = !flow.isBound(path.start());
    Expr near = backward ? path.end() : path.start();
    Expr far = backward ? path.start() : path.end();
    boolean tests = flow.isBound(far);
    Expr found = tests || flow.isFree(far) ? far : planner.fresh("end");
    Graphs mustOccurIn =
        isAnchored(near, path, flow) || isAnchored(far, path, flow) ? null : path.graphs();
    Yield yield = tests ? Yield.ANY : demand.yieldOf(demand.reads(far) || !found.equals(far));
    double rows = flow.rows * planner.estimator.fanout(path, flow.possible);
    Function<Expr, String> printer = planner.printer();
    Supplier<String> written =
        () -> "a path between " + printer.apply(near) + " and " + printer.apply(far);
    if (!tests
        && found.equals(far)
        && isOneSearch(near, far, flow, demand)
        && mustOccurIn == null
        && graph == null) {
      flow.add(
          new Frontier(route(path, backward), planner.operand(near), planner.slot((Var) far)),
          rows,
          () -> "Reach along " + written.get());
      flow.retain(List.of());
    } else {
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
              (tests ? "Check " : yield.lists() ? "Follow " : "Count the ends of ")
                  + written.get());
    }
    if (found instanceof Var variable) {
      flow.bind(variable, true);
      if (!found.equals(far)) {
        planner.assign((Var) far, variable, flow);
      }
    }
  }

  /** Tells whether the empty path may start at a term without a look at the statements. */
  private static boolean isAnchored(Expr end, Plan.Path path, Flow flow) {
    return !(end instanceof Var variable)
        || (flow.isBound(end)
            && (flow.outer.contains(variable)
                || path.graphs().equals(flow.matchedIn.get(variable))));
  }

  /** Tells whether only the distinct ends matter, and not which start led to each. */
  private boolean isOneSearch(Expr near, Expr far, Flow flow, Demand demand) {
    return planner.optimises
        && !flow.nested
        && demand.repeats() == Demand.Repeats.IGNORED
        && demand.reads(far)
        && near instanceof Var start
        && flow.matchedIn.containsKey(start)
        && flow.live(demand.variables()).isEmpty();
  }

  /** Returns the distinct terms at which a path may start. */
  private Plan starts(Plan.Path path) {
    Var start = (Var) path.start();
    Set<Plan> options = new LinkedHashSet<>();
    Var any = planner.fresh("p");
    Var other = planner.fresh("o");
    BiConsumer<Expr, Boolean> option =
        (predicate, backward) ->
            options.add(
                new Plan.Match(
                    backward ? other : start, predicate, backward ? start : other, path.graphs()));
    if (RouteParts.matchesEmpty(path.route())) {
      option.accept(any, false);
      option.accept(any, true);
    } else {
      RouteParts.firstSteps(
          path.route(),
          false,
          (step, backward) ->
              option.accept(
                  step instanceof PathExpression.Link link
                      ? Values.constantOf(Routes.predicate(link.predicate()))
                      : any,
                  backward));
    }
    Var graph = path.graphs().variable();
    return new Plan.Distinct(
        new Plan.Project(
            new Plan.Union(List.copyOf(options)),
            graph == null ? List.of(start) : List.of(start, graph)));
  }
}
