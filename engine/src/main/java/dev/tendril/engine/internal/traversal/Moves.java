package dev.tendril.engine.internal.traversal;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.function.TraversalFunctions;
import dev.tendril.engine.internal.naming.Criteria;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.traversal.TraversalTable.Column;
import dev.tendril.engine.internal.traversal.TraversalTable.Kind;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.TraversalStep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds the steps that go along edges. */
final class Moves {
  private final Scope scope;
  private final TraversalTable table;

  Moves(Scope scope, TraversalTable table) {
    this.scope = scope;
    this.table = table;
  }

  /** Returns the pairs or ways of a route, as one leaf. */
  static Plan leaf(Expr from, RoutePattern route, Expr to) {
    return (route instanceof RoutePattern.Step step && step.isUnconditional())
        ? new Plan.Arc(from, step, to, Plan.View.ARCS, null)
        : new Plan.Path(from, route, to, Graphs.ALL, Plan.View.ARCS);
  }

  /**
   * Binds {@code Out}, {@code In} or {@code Both}, with the path so far if a later step reads it.
   */
  void follow(
      Column from, RoutePattern route, TraversalStep.@Nullable Column named, boolean tracked) {
    table.dropEmpty(from);
    Var to = table.fresh(TraversalTable.NODE);
    Var edge = named == null ? null : table.fresh(named.name());
    List<Expr> pieces = tracked ? new ArrayList<>() : null;
    if (named != null && (route.repeats() || !isOneStep(route))) {
      throw Run.error(
          named.at(),
          "AS names one edge, so it follows a predicate or several as in p|q. Path() gives the edges of a longer path.");
    }
    Plan ways =
        edge != null
            ? edges(route, from.term(), to, edge, Plan.View.ARCS)
            : route.repeats() ? leaf(from.term(), route, to) : ways(route, from.term(), to, pieces);
    table.plan = Plan.join(List.of(table.plan, ways));
    if (pieces != null && route.repeats()) {
      table.plan = shortest(table.plan, route, from.term(), to, pieces);
    } else if (pieces != null && edge != null) {
      Collections.addAll(pieces, edge, to);
    }
    table.columns.removeIf(column -> !column.named());
    table.edge = null;
    Expr trail = pieces == null ? null : from.pathWith(pieces);
    table.setNodes(
        new Column(
            TraversalTable.NODE,
            to,
            new Targets(scope, route).areNodes() ? Kind.NODE : Kind.TERM,
            false,
            false,
            null,
            trail));
    if (named != null) {
      table.add(new Column(named.name(), requireNonNull(edge), Kind.EDGE, true, true), named.at());
    }
    if (route.repeats()) {
      if (trail != null) {
        Var path = table.compute("path", trail);
        table.setNodes(requireNonNull(table.get(TraversalTable.NODE)).with(to, path));
        table.sort(
            table.plan,
            List.of(
                new Plan.Key(
                    CypherForms.call("length", Position.NONE, path), false, Plan.Collation.TERMS)));
      }
      table.distinct();
    }
  }

  private static boolean isOneStep(RoutePattern route) {
    return route instanceof RoutePattern.Step
        || (route instanceof RoutePattern.Choice
            && route.parts().stream().allMatch(Moves::isOneStep));
  }

  private Plan shortest(Plan input, RoutePattern route, Expr from, Var to, List<Expr> pieces) {
    Var way = table.fresh("way");
    pieces.add(way);
    return new Plan.Shortest(input, from, route, to, Plan.View.ARCS, way);
  }

  /**
   * Returns a row for each way along a route that does not repeat, and lists what its path is made
   * of.
   */
  private Plan ways(RoutePattern route, Expr from, Var to, @Nullable List<Expr> pieces) {
    if (route instanceof RoutePattern.Sequence) {
      List<Plan> parts = new ArrayList<>();
      Expr near = from;
      for (RoutePattern part : route.parts()) {
        Var far = parts.size() == route.parts().size() - 1 ? to : table.fresh("via");
        parts.add(ways(part, near, far, pieces));
        near = far;
      }
      return Plan.join(parts);
    }
    if (route.steps().stream().anyMatch(step -> step.filter() != null)) {
      return pieces == null
          ? leaf(from, route, to)
          : shortest(leaf(from, route, to), route, from, to, pieces);
    }
    RoutePattern.Step merged = isOneStep(route) ? merge(route.steps()) : null;
    if (pieces == null && !isOneStep(route)) {
      return new Plan.Union(
          route.parts().stream().map(option -> ways(option, from, to, null)).toList());
    }
    if (pieces == null) {
      return merged == null
          ? leaf(from, route, to)
          : merged.isUnconditional()
              ? leaf(from, merged, to)
              : arc(merged, from, to, table.fresh("edge"), Plan.View.ARCS);
    }
    if (merged != null) {
      Var edge = table.fresh("edge");
      Collections.addAll(pieces, edge, to);
      return arc(merged, from, to, edge, Plan.View.ARCS);
    }
    Var way = table.fresh("way");
    pieces.add(way);
    List<Plan> options = new ArrayList<>();
    for (RoutePattern option : route.parts()) {
      List<Expr> own = new ArrayList<>(List.of(from));
      Plan plan = ways(option, from, to, own);
      options.add(new Plan.Extend(plan, way, new Expr.Call(Expr.PATH, own, Position.NONE)));
    }
    return new Plan.Union(options);
  }

  /** Returns one step that does what a choice of several does, or null if there is none. */
  private static RoutePattern.@Nullable Step merge(List<RoutePattern.Step> steps) {
    RoutePattern.Step first = steps.get(0);
    List<Constant> predicates = steps.stream().flatMap(step -> step.predicates().stream()).toList();
    boolean alike =
        Set.copyOf(predicates).size() == predicates.size()
            && steps.stream()
                .allMatch(
                    step ->
                        !step.negated()
                            && step.way() == first.way()
                            && step.condition().equals(first.condition()));
    Constant blankFree =
        steps.stream()
            .map(RoutePattern.Step::blankFree)
            .filter(Objects::nonNull)
            .findAny()
            .orElse(null);
    return steps.size() == 1
        ? first
        : alike
            ? new RoutePattern.Step(
                predicates, false, first.way(), blankFree, first.condition(), null)
            : null;
  }

  private static Expr conditionOn(RoutePattern.Step step, Var edge) {
    return step.condition().rewrite(part -> part.equals(RoutePattern.EDGE) ? edge : part);
  }

  private static Plan arc(RoutePattern.Step step, Expr from, Var to, Var edge, Plan.View view) {
    return Plan.filter(
        new Plan.Arc(from, step.unconditional(), to, view, edge), conditionOn(step, edge));
  }

  private static Plan edges(RoutePattern route, Expr from, Var to, Var edge, Plan.View view) {
    RoutePattern.Step merged = merge(route.steps());
    return merged != null
        ? arc(merged, from, to, edge, view)
        : new Plan.Union(
            route.steps().stream().map(step -> arc(step, from, to, edge, view)).toList());
  }

  /** Binds {@code E}, where an edge that fits several options counts once. */
  void edges(TraversalSource.Edges source) {
    RoutePattern route = RouteNames.of(scope, source.predicates());
    List<RoutePattern.Step> steps = route.steps();
    if (!isOneStep(route)
        || steps.stream()
            .anyMatch(
                step ->
                    step.way() != RoutePattern.Way.OUT || (step.negated() && steps.size() > 1))) {
      throw RouteNames.tooLong(source.predicates().at(), "E");
    }
    Var edge = table.fresh("edge");
    Var from = table.fresh("source");
    Var to = table.fresh("target");
    List<Constant> predicates =
        steps.stream().flatMap(step -> step.predicates().stream()).distinct().toList();
    Constant blankFree =
        predicates.stream()
            .filter(
                each ->
                    steps.stream()
                        .allMatch(
                            step ->
                                !step.predicates().contains(each) || each.equals(step.blankFree())))
            .findAny()
            .orElse(null);
    RoutePattern.Step all =
        new RoutePattern.Step(
            predicates,
            steps.get(0).negated(),
            RoutePattern.Way.OUT,
            blankFree,
            Constant.TRUE,
            null);
    table.plan = new Plan.Arc(from, all, to, Plan.View.EDGES, edge);
    Expr predicate =
        (predicates.size() == 1 && !all.negated())
            ? predicates.get(0)
            : Expr.call(Expr.PREDICATE, edge);
    if (steps.size() == 1) {
      table.filter(conditionOn(steps.get(0), edge));
    } else if (!steps.stream().allMatch(RoutePattern.Step::isUnconditional)) {
      table.filter(
          new Expr.Call(
              Expr.OR,
              steps.stream()
                  .map(
                      step ->
                          Expr.call(
                              Expr.AND,
                              Criteria.isAmong(predicate, step.predicates()),
                              conditionOn(step, edge)))
                  .toList(),
              Position.NONE));
    }
    table.columns.add(new Column("source", from, Kind.NODE, false, false));
    table.columns.add(
        new Column(
            "predicate", table.compute("predicate", predicate), Kind.PREDICATE, false, false));
    table.columns.add(
        new Column(
            "target", to, Kind.NODE, false, false, null, Expr.call(Expr.PATH, from, edge, to)));
    table.edge = edge;
  }

  void select(TraversalStep.Select written) {
    TraversalStep.Select select = withOwner(written);
    Column owner =
        select.owner() != null
            ? table.require(select.owner())
            : (table.edge != null && table.get(TraversalTable.NODE) == null)
                ? null
                : table.nodes("Select", select.at());
    Var target = table.fresh(select.name());
    if (owner == null || owner.kind() == Kind.EDGE) {
      Var edge = owner == null ? requireNonNull(table.edge) : owner.variable();
      List<Expr> values =
          RouteNames.links(select.path(), owner == null ? "Select after E" : "An edge").stream()
              .map(key -> new Criteria(scope).property(edge, scope.predicates().edgeKey(key)))
              .toList();
      if (values.size() == 1) {
        table.plan = new Plan.Extend(table.plan, target, values.get(0));
      } else {
        table.order(
            new Plan.Unwind(
                table.plan,
                new Expr.Call(TraversalFunctions.PRESENT, values, select.at()),
                target));
      }
      table.add(new Column(select.name(), target, Kind.ANY, true, false), select.at());
    } else {
      RoutePattern route = RouteNames.of(scope, select.path());
      table.plan =
          new Plan.LeftJoin(table.plan, leaf(owner.variable(), route, target), Constant.TRUE);
      table.add(
          new Column(
              select.name(),
              target,
              new Targets(scope, route).areNodes() ? Kind.NODE : Kind.TERM,
              true,
              false),
          select.at());
    }
  }

  /** {@code a.rdfs:label} reads as one name with the prefix {@code a.rdfs}. */
  private TraversalStep.Select withOwner(TraversalStep.Select select) {
    if (select.owner() != null
        || !(select.path() instanceof PathExpression.Link link)
        || !(link.predicate() instanceof Operand.Prefixed name)) {
      return select;
    }
    int dot = name.prefix().indexOf('.');
    return (dot < 0
            || table.get(name.prefix().substring(0, dot)) == null
            || scope.run().prefixes().expand(name.prefix(), "") != null)
        ? select
        : new TraversalStep.Select(
            new TraversalStep.Column(name.prefix().substring(0, dot), name.at()),
            new PathExpression.Link(
                new Operand.Prefixed(name.prefix().substring(dot + 1), name.local(), name.at())),
            select.name(),
            select.at());
  }
}
