package dev.tendril.engine.internal.traversal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.catalog.Relationship;
import dev.tendril.engine.internal.naming.Criteria;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.EdgeFilter;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.TraversalStep;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the names in a path. */
record RouteNames(Scope scope, RoutePattern.Way way, Expr condition, @Nullable EdgeFilter filter) {
  /** Returns a path as written. */
  static RoutePattern of(Scope scope, PathExpression path) {
    return new RouteNames(scope, RoutePattern.Way.OUT, Constant.TRUE, null).route(path, 0);
  }

  /** Returns the path of an {@code Out}, {@code In} or {@code Both}. */
  static RoutePattern of(Scope scope, TraversalStep.Follow step) {
    RoutePattern route =
        new RouteNames(
                scope,
                step.way() == TraversalStep.Way.BOTH ? RoutePattern.Way.BOTH : RoutePattern.Way.OUT,
                Constant.TRUE,
                step.filter())
            .route(step.path(), 0);
    return step.way() == TraversalStep.Way.IN ? route.inverse() : route;
  }

  private RoutePattern route(PathExpression written, int depth) {
    PathExpression path = scope.predicates().rejoin(written);
    // Text cannot get here: each of its brackets adds up to five levels.
    if (depth > 5 * Nesting.MAX_DEPTH) {
      throw Run.error(path.at(), "The path nests too deeply.");
    }
    if (path instanceof PathExpression.Link link) {
      Relationship found = scope.predicates().resolve(link.predicate());
      Constant name =
          found.predicate() == ABSENT ? null : scope.catalog().constant(found.predicate());
      return new RoutePattern.Step(
          name == null ? List.of() : List.of(name),
          false,
          way,
          found.blankFree() ? name : null,
          condition,
          filter);
    } else if (path instanceof PathExpression.AnyBut others) {
      List<Constant> names =
          others.predicates().stream()
              .map(each -> scope.predicates().resolve(each).predicate())
              .filter(id -> id != ABSENT)
              .map(scope.catalog()::constant)
              .toList();
      return new RoutePattern.Step(names, true, way, null, condition, filter);
    } else if (path instanceof PathExpression.Filtered filtered) {
      List<Expr> tests = new ArrayList<>(condition.conjuncts());
      tests.add(new Criteria(scope).onEdge(filtered.test()));
      return new RouteNames(scope, way, Expr.all(tests), filter).route(filtered.path(), depth + 1);
    } else if (path instanceof PathExpression.Inverse inverse) {
      return route(inverse.path(), depth + 1).inverse();
    } else if (path instanceof PathExpression.Repeat repeat) {
      return new RoutePattern.Repeat(route(repeat.path(), depth + 1), repeat.min(), repeat.max());
    }
    List<RoutePattern> parts = new ArrayList<>();
    for (PathExpression part :
        path instanceof PathExpression.Sequence sequence
            ? sequence.parts()
            : ((PathExpression.Choice) path).options()) {
      parts.add(route(part, depth + 1));
    }
    return parts.size() == 1
        ? parts.get(0)
        : path instanceof PathExpression.Sequence
            ? new RoutePattern.Sequence(parts)
            : new RoutePattern.Choice(parts);
  }

  /** Returns the operands of {@code p} or {@code p|q}, and refuses other paths. */
  static List<Operand> links(PathExpression path, String user) {
    List<Operand> links = new ArrayList<>();
    for (Deque<PathExpression> waiting = new ArrayDeque<>(List.of(path)); !waiting.isEmpty(); ) {
      PathExpression next = waiting.remove();
      if (next instanceof PathExpression.Link link) {
        links.add(link.predicate());
      } else if (next instanceof PathExpression.Choice choice) {
        waiting.addAll(choice.options());
      } else {
        throw tooLong(next.at(), user);
      }
    }
    return links;
  }

  static QueryException tooLong(Position at, String user) {
    return Run.error(at, user + " takes a predicate, or several as in p|q, but no longer path.");
  }
}
