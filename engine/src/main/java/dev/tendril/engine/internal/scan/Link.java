package dev.tendril.engine.internal.scan;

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
 * @param repeats what becomes of statements that lead to the same far end
 * @param dropsMirrors whether there are undirected edges, which count only as they were written
 * @param graphs where the statements must stand; it has no variable
 */
public record Link(
    Selection selection,
    Direction direction,
    boolean hasEdges,
    boolean hasValues,
    Repeats repeats,
    boolean dropsMirrors,
    Graphs graphs) {
  /** Whether a row may hold a far end twice, and if so whether it is given twice. */
  public enum Repeats {
    NONE,
    KEPT,
    DROPPED
  }

  /** Returns the way from subjects to objects along one predicate, which may be absent. */
  public static Link of(Snapshot snapshot, int predicate, Plan.View view, Graphs graphs) {
    return of(snapshot, Selection.of(predicate), Direction.OUT, view, graphs);
  }

  /** Returns the way along some predicates. All but some are followed to nodes only. */
  public static Link of(
      Snapshot snapshot, Selection selection, Direction direction, Plan.View view, Graphs graphs) {
    boolean edges = false;
    boolean values = false;
    boolean undirected = false;
    int[] predicates = selection.predicates(snapshot.predicateLimit());
    boolean mayRepeat = predicates.length > 1 || direction == Direction.BOTH;
    for (int predicate : predicates) {
      edges |= snapshot.edgeCount(predicate) > 0;
      values |= snapshot.valueCount(predicate) > 0 && predicate != selection.blankFreePredicate();
      undirected |= snapshot.undirectedCount(predicate) > 0;
      mayRepeat = mayRepeat || undirected || snapshot.mayRepeat(predicate);
    }
    boolean statements = view == Plan.View.STATEMENTS;
    return new Link(
        selection,
        direction,
        edges,
        values && !selection.isOpenEnded() && (statements || view == Plan.View.ARCS),
        !mayRepeat ? Repeats.NONE : statements ? Repeats.DROPPED : Repeats.KEPT,
        undirected && (statements || view == Plan.View.EDGES),
        (snapshot.graphLimit() == 1 && graphs.unnamed()) ? Graphs.ALL : graphs);
  }

  public Link reversed() {
    return new Link(
        selection, direction.reversed(), hasEdges, hasValues, repeats, dropsMirrors, graphs);
  }

  /** Tells whether it is one table, whose stored rows are the answer as they stand. */
  public boolean isPlain() {
    return hasEdges != hasValues
        && repeats != Repeats.DROPPED
        && !dropsMirrors
        && graphs.isAll()
        && direction != Direction.BOTH;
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
