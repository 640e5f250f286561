package dev.tendril.storage.internal.overlay;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.Relation;
import org.jspecify.annotations.Nullable;

/** What a cursor reads: a selection of one snapshot's edges or values, in one direction. */
final class RowSource {
  /** Up to this many predicates, trying each is quicker than reading a node's listing. */
  private static final int FEW_PREDICATES = 4;

  final StoreSnapshot snapshot;
  final boolean ofEdges;
  final Statements statements;
  final Selection selection;

  /** Whether the rows come from the reverse tables alone. */
  final boolean reversed;

  /** Whether the reverse rows follow the forward ones. */
  final boolean bothWays;

  /** The predicates to try on every node, or null if each node's listing decides. */
  final int @Nullable [] few;

  /** Whether changes since the generation may concern this selection. */
  final boolean changed;

  private final EdgeTable edgeTable;

  RowSource(StoreSnapshot snapshot, boolean ofEdges, Selection selection, Direction direction) {
    this.snapshot = snapshot;
    this.ofEdges = ofEdges;
    this.selection = selection;
    edgeTable = snapshot.generation().edgeTable();
    statements = ofEdges ? snapshot.overlay.edgeRows : snapshot.overlay.valueRows;
    reversed = direction == Direction.IN;
    bothWays = direction == Direction.BOTH;
    if (selection.isOpenEnded()) {
      int sole = statements.stored.solePredicate();
      few = sole != ABSENT && selection.includes(sole) ? new int[] {sole} : null;
      changed = snapshot.changeCount() > 0;
    } else {
      int[] listed = selection.predicates(snapshot.predicateLimit());
      few = listed.length <= FEW_PREDICATES ? listed : null;
      changed = snapshot.changeCount() > 0 && anyChanged(listed);
    }
  }

  private boolean anyChanged(int[] predicates) {
    for (int predicate : predicates) {
      if (statements.hasChanged(predicate, snapshot.version)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether some of a relation's stored entries must be left out. */
  boolean needsFilter(int predicate, Relation relation) {
    return (relation.has(Relation.REPEATS) && !selection.isPerGraph())
        || (relation.has(Relation.BLANKS) && dropsBlanks(predicate));
  }

  boolean dropsBlanks(int predicate) {
    return ofEdges && predicate == selection.blankFreePredicate();
  }

  /** Tells whether a relation's reverse rows can add something to its forward ones. */
  boolean needsSecondSide(Relation relation) {
    return bothWays && relation.undirectedCount() < relation.count();
  }

  /** Returns the id of the edge that a {@link Csr} entry with this tag stands for. */
  long edgeOf(long tag) {
    return ofEdges ? edgeTable.id(tag >>> 1) : RowChange.NO_EDGE;
  }

  int graphOf(long tag) {
    return ofEdges ? edgeTable.graph(tag >>> 1) : (int) tag;
  }

  boolean isUndirected(long tag) {
    return ofEdges && (edgeTable.flags(tag >>> 1) & EdgeTable.UNDIRECTED) != 0;
  }

  /** Implements {@link Rows#nextRow}. */
  int nextRow(int from) {
    int next = nextRow(from, reversed);
    return bothWays ? Math.min(next, nextRow(from, true)) : next;
  }

  private int nextRow(int from, boolean side) {
    int next = few == null ? statements.stored.predicates(side).nextKey(from) : Rows.END;
    for (int i = 0; few != null && i < few.length; i++) {
      Relation relation = statements.stored.get(few[i]);
      if (relation != null) {
        next = Math.min(next, relation.rows(side).index().nextKey(from));
      }
    }
    if (changed) {
      int limit = side && !ofEdges ? snapshot.literalLimit() : snapshot.nodeLimit();
      int end = Math.min(next, limit);
      int touched = ChangedRows.nextSet(statements.changes(side).touched(), from, end);
      next = touched < end ? touched : next;
    }
    return next;
  }
}
