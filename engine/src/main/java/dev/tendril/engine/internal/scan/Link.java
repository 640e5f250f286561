package dev.tendril.engine.internal.scan;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;

/**
 * A way from one term to its neighbours along fixed predicates: what most patterns come to.
 *
 * @param hasEdges whether it follows edges
 * @param hasValues whether it follows values
 * @param asStatements whether parallel and mirrored edges must be left out
 * @param graphs where the statements must stand; it has no variable
 */
public record Link(
    Selection selection,
    Direction direction,
    boolean hasEdges,
    boolean hasValues,
    boolean asStatements,
    Graphs graphs) {
  /** Returns the way from subjects to objects along one predicate, which may be absent. */
  public static Link of(Snapshot snapshot, int predicate, Plan.View view, Graphs graphs) {
    boolean known = predicate != ABSENT;
    Graphs within = snapshot.graphLimit() == 1 && graphs.unnamed() ? Graphs.ALL : graphs;
    return new Link(
        Selection.of(predicate),
        Direction.OUT,
        known && snapshot.edgeCount(predicate) > 0,
        known && snapshot.valueCount(predicate) > 0,
        known
            && view == Plan.View.STATEMENTS
            && (snapshot.undirectedCount(predicate) > 0 || snapshot.mayRepeat(predicate)),
        within);
  }

  public Link reversed() {
    return new Link(selection, direction.reversed(), hasEdges, hasValues, asStatements, graphs);
  }

  /** Tells whether it is one table, whose stored rows are the answer as they stand. */
  public boolean isPlain() {
    return hasEdges != hasValues && !asStatements && graphs.isAll() && direction != Direction.BOTH;
  }

  /** Returns the tag of the cells from which a plain link leads. */
  public long nearTag() {
    return hasValues && direction == Direction.IN ? Cells.LITERAL : Cells.NODE;
  }

  /** Returns the tag of the cells to which a plain link leads. */
  public long farTag() {
    return hasValues && direction == Direction.OUT ? Cells.LITERAL : Cells.NODE;
  }
}
