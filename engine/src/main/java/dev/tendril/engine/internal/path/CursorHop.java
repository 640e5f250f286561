package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.engine.internal.table.IdSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * One step of an RDF path that the stored rows do not give as they stand: within some graphs, along
 * undirected edges or all but some predicates, or through a transaction's pending changes.
 */
final class CursorHop extends PathEvaluator {
  private final RdfSteps routes;
  private final long[] predicates;
  private final boolean negated;
  private final boolean backward;

  /** Takes one predicate's cell, or if negated, the cells of those to leave out. */
  CursorHop(RdfSteps routes, long[] predicates, boolean negated, boolean backward) {
    super(routes.scope().run(), false);
    this.routes = routes;
    this.predicates = predicates;
    this.negated = negated;
    this.backward = backward;
  }

  @Override
  void eachWay(int id, IntArrayList ends) {
    Statements.Cursor cursor = routes.cursor();
    long near = routes.terms().cellOfTermId(id);
    cursor.find(
        backward ? Cells.UNBOUND : near,
        negated ? Cells.UNBOUND : predicates[0],
        backward ? near : Cells.UNBOUND,
        routes.graph().getAsLong());
    while (cursor.advance()) {
      if (!negated || !LongArrayList.wrap(predicates).contains(cursor.predicate())) {
        ends.add(routes.terms().termId(backward ? cursor.subject() : cursor.object()));
      }
    }
    run.spend(1);
  }

  @Override
  public Search search(IdSet seen, boolean anyOrder) {
    IntArrayList ends = new IntArrayList();
    return (from, start, end, reached) -> {
      for (int at = start; at < end; at++) {
        ends.clear();
        eachWay(from.getInt(at), ends);
        seen.addAll(ends, reached);
      }
    };
  }

  @Override
  public PathEvaluator inverse() {
    return new CursorHop(routes, predicates, negated, !backward);
  }

  @Override
  public boolean matchesEmpty() {
    return false;
  }
}
