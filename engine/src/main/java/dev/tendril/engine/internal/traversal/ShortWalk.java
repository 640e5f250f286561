package dev.tendril.engine.internal.traversal;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CellTest;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.path.Hop;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.PathEvaluator;
import dev.tendril.engine.internal.path.PathEvaluators;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.engine.internal.value.ValueMatcher;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps of a {@link Lookup} that turn a few terms into a few others. Its lists hold {@link
 * TermIds}, and null says that there are too many.
 */
final class ShortWalk {
  static final int MOST_ROWS = 512;
  private static final int MOST_STEPS = 8;
  private static final int DEEPEST = 2;

  private static final Var END = Var.generated("end", 0);

  private final Worker worker;
  private final Scope scope;

  ShortWalk(Worker worker) {
    this.worker = worker;
    scope = worker.scope();
  }

  /**
   * Tells whether a query's first {@code count} steps are such steps, after a source that names its
   * nodes.
   */
  static boolean fits(TraversalQuery query, int count, int depth) {
    List<TraversalStep> steps = query.steps();
    boolean fits =
        depth <= DEEPEST
            && steps.size() <= MOST_STEPS
            && (query.source() instanceof TraversalSource.Nodes
                || (query.source() instanceof TraversalSource.AllNodes
                    && count > 0
                    && steps.get(0) instanceof TraversalStep.Has has
                    && !has.negated()
                    && has.relation() == ComparisonOperator.EQUAL
                    && has.target() instanceof Operand));
    for (int i = 0; fits && i < count; i++) {
      TraversalStep step = steps.get(i);
      TraversalQuery other = subqueryOf(step);
      fits =
          other != null
              ? fits(other, other.steps().size(), depth + 1)
              : (step instanceof TraversalStep.Unique
                  || step instanceof TraversalStep.Limit
                  || (step instanceof TraversalStep.Has has
                      && !(has.target() instanceof Operand.Column))
                  || (step instanceof TraversalStep.Follow follow
                      && follow.edge() == null
                      && follow.filter() == null));
    }
    return fits;
  }

  private static @Nullable TraversalQuery subqueryOf(TraversalStep step) {
    return step instanceof TraversalStep.And and
        ? and.other()
        : step instanceof TraversalStep.Not not
            ? not.other()
            : step instanceof TraversalStep.Or or
                ? or.other()
                : (step instanceof TraversalStep.Has has
                        && has.target() instanceof TraversalQuery query)
                    ? query
                    : null;
  }

  /** Returns the nodes after a query's first {@code count} steps. */
  @Nullable IntArrayList run(TraversalQuery query, int count) {
    boolean listed = query.source() instanceof TraversalSource.Nodes;
    IntArrayList nodes =
        listed
            ? scope.nodes().resolveAll(((TraversalSource.Nodes) query.source()).nodes())
            : seek((TraversalStep.Has) query.steps().get(0));
    for (int i = listed ? 0 : 1; nodes != null && nodes.size() <= MOST_ROWS && i < count; i++) {
      nodes = step(query.steps().get(i), nodes);
    }
    return (nodes == null || nodes.size() > MOST_ROWS) ? null : nodes;
  }

  private @Nullable IntArrayList step(TraversalStep step, IntArrayList nodes) {
    TraversalQuery subquery = subqueryOf(step);
    IntArrayList other = subquery == null ? null : run(subquery, subquery.steps().size());
    if (subquery != null && other == null) {
      return null;
    } else if (step instanceof TraversalStep.Follow follow) {
      return follow(walkOf(RouteNames.of(scope, follow)), nodes);
    } else if (step instanceof TraversalStep.Has has) {
      return having(has, other, nodes);
    } else if (step instanceof TraversalStep.Limit limit) {
      nodes.size((int) Math.min(nodes.size(), scope.operands().count(limit.count(), "Limit")));
      return nodes;
    } else if (other != null && step instanceof TraversalStep.Or) {
      nodes.addAll(other);
    } else if (other != null) {
      IdSet members = IdSet.of(scope.run().snapshot(), other);
      nodes.removeIf(term -> members.contains(term) == step instanceof TraversalStep.Not);
    }
    IntArrayList distinct = new IntArrayList(nodes.size());
    new IdSet(scope.run().snapshot()).addAll(nodes, distinct);
    return distinct;
  }

  /** Returns null for a route whose ways can multiply before anybody counts them. */
  @Nullable PathEvaluator walkOf(RoutePattern route) {
    boolean bounded =
        route instanceof RoutePattern.Step
            || route instanceof RoutePattern.Repeat
            || (route instanceof RoutePattern.Choice
                && route.parts().stream().allMatch(RoutePattern.Step.class::isInstance));
    return bounded
        ? PathEvaluators.of(
            route,
            scope.run(),
            step -> PathEvaluators.hop(step, Plan.View.ARCS, scope, worker::environment))
        : null;
  }

  static @Nullable IntArrayList follow(@Nullable PathEvaluator walk, IntArrayList nodes) {
    IntArrayList ends =
        walk instanceof Loop loop ? loop.levels(nodes).next(MOST_ROWS + 1) : new IntArrayList(4);
    for (int i = 0; !(walk instanceof Loop) && i < nodes.size(); i++) {
      if (walk == null
          || ends.size() + (walk instanceof Hop hop ? hop.degree(nodes.getInt(i)) : 0)
              > MOST_ROWS) {
        return null;
      }
      walk.ends(nodes.getInt(i), ends);
    }
    return ends.size() > MOST_ROWS ? null : ends;
  }

  /** Returns, ascending, the nodes that have a value. */
  private @Nullable IntArrayList seek(TraversalStep.Has has) {
    if (!(RouteNames.of(scope, has.path()) instanceof RoutePattern.Step step)) {
      return null;
    }
    Snapshot snapshot = scope.run().snapshot();
    List<Constant> options = new Targets(scope, step).options(has);
    int[] predicates = scope.catalog().selection(step).predicates(snapshot.predicateLimit());
    IdSet values = new IdSet(snapshot);
    for (Constant option : options) {
      new ValueMatcher(scope.run(), ComparisonOperator.EQUAL, Values.of(option), has.at())
          .addMatches(predicates, values);
    }
    IntArrayList owners = follow(walkOf(step.inverse()), IntArrayList.wrap(values.toArray()));
    if (owners == null) {
      return null;
    }
    owners.removeIf(term -> term < 0);
    return IntArrayList.wrap(IdSet.of(snapshot, owners).toArray());
  }

  private @Nullable IntArrayList having(
      TraversalStep.Has has, @Nullable IntArrayList targets, IntArrayList nodes) {
    RoutePattern route = RouteNames.of(scope, has.path());
    PathEvaluator walk = walkOf(route);
    IntPredicate test =
        targets != null
            ? IdSet.of(scope.run().snapshot(), targets)::contains
            : has.target() == null ? term -> true : testOf(has, route);
    IntArrayList kept = new IntArrayList(nodes.size());
    int visited = 0;
    for (int i = 0; i < nodes.size(); i++) {
      IntArrayList ends = follow(walk, IntArrayList.of(nodes.getInt(i)));
      visited += ends == null ? 0 : ends.size();
      if (ends == null || visited > 4 * MOST_ROWS) {
        return null;
      }
      boolean found = false;
      for (int at = 0; !found && at < ends.size(); at++) {
        found = test.test(ends.getInt(at));
      }
      if (found != has.negated()) {
        kept.add(nodes.getInt(i));
      }
    }
    return kept;
  }

  private IntPredicate testOf(TraversalStep.Has has, RoutePattern route) {
    CellTest test = new CellTest(new Targets(scope, route).test(has, END), worker.environment());
    return term -> test.test(worker.terms().cellOfTermId(term));
  }
}
