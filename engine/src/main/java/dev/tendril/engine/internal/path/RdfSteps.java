package dev.tendril.engine.internal.path;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.storage.internal.Selection;
import java.util.function.LongSupplier;

/**
 * Makes the single steps of a route over RDF statements.
 *
 * @param cursor reads the graphs in which the route runs
 * @param graph gives the one of them that is being searched, or an unbound cell
 * @param inPlace whether those are all the graphs of the snapshot
 */
public record RdfSteps(
    Scope scope, Terms terms, Statements.Cursor cursor, LongSupplier graph, boolean inPlace) {
  public PathEvaluator of(RoutePattern.Step step) {
    int id = step.negated() ? ABSENT : scope.catalog().predicateId(step.predicates().get(0));
    if (inPlace
        && !step.negated()
        && (id == ABSENT || scope.run().snapshot().undirectedCount(id) == 0)) {
      return new Hop(scope, Selection.of(id), PathEvaluators.direction(step.way()), false, null);
    }
    long[] cells =
        step.predicates().stream().mapToLong(each -> terms.cellOf(Values.of(each))).toArray();
    return new CursorHop(this, cells, step.negated(), step.way() == RoutePattern.Way.IN);
  }
}
