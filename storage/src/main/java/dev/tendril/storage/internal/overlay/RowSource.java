package dev.tendril.storage.internal.overlay;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.stack.KeyFilter;
import dev.tendril.storage.internal.stack.RelationStack;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Relation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a cursor reads: a selection of one snapshot's edges or values, in one direction. */
final class RowSource {
  /** Up to this many predicates, trying each is quicker than reading a node's listing. */
  private static final int FEW_PREDICATES = 4;

  final StoreSnapshot snapshot;
  final boolean ofEdges;
  final OverlayStatements statements;
  final Selection selection;

  /** Whether the rows come from the reverse tables alone. */
  final boolean reversed;

  /** Whether the reverse rows follow the forward ones. */
  final boolean bothWays;

  /** The predicates to try on every node, or null if each node's listing decides. */
  final int @Nullable [] few;

  /** Whether changes since the generation may concern this selection. */
  final boolean changed;

  /** The stored statements if they have one predicate, and otherwise none. */
  final RelationStack single;

  private final int singlePredicate;

  RowSource(StoreSnapshot snapshot, boolean ofEdges, Selection selection, Direction direction) {
    this.snapshot = snapshot;
    this.ofEdges = ofEdges;
    this.selection = selection;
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
    singlePredicate = few != null && few.length == 1 ? few[0] : ABSENT;
    single = statements.stored.get(singlePredicate);
  }

  private boolean anyChanged(int[] predicates) {
    for (int predicate : predicates) {
      if (statements.hasChanged(predicate, snapshot.version)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the one table that holds every row but the {@link MixedRows}, if there is one. */
  @Nullable Csr table() {
    Relation main = single.main();
    if (main == null
        || needsFilter(singlePredicate, main)
        || (bothWays && main.undirectedCount() < main.count())) {
      return null;
    }
    Csr rows = selection.isSorted() ? main.sortedRows(reversed) : main.rows(reversed);
    return rows == null || rows.whole() == null || (selection.isWeighted() && !rows.hasOwnTags())
        ? null
        : rows;
  }

  /** Returns tables whose rows only have to be put together, in any order; or else null. */
  @Nullable List<Csr> plainParts() {
    if (few == null || changed || bothWays) {
      return null;
    }
    List<Csr> parts = new ArrayList<>();
    for (int predicate : few) {
      RelationStack stored = statements.stored.get(predicate);
      if (stored.hasRemovals() || (stored.layers().size() > 1 && mergesGraphs())) {
        return null;
      }
      for (RelationStack.Layer layer : stored.layers()) {
        Relation relation = requireNonNull(layer.added());
        if (needsFilter(predicate, relation)) {
          return null;
        }
        parts.add(relation.rows(reversed));
      }
    }
    return parts;
  }

  /** Tells whether some of a relation's stored entries must be left out. */
  private boolean needsFilter(int predicate, Relation relation) {
    return (relation.has(Relation.REPEATS) && !selection.isPerGraph())
        || (relation.has(Relation.BLANKS) && dropsBlanks(predicate));
  }

  boolean dropsBlanks(int predicate) {
    return ofEdges && predicate == selection.blankFreePredicate();
  }

  /** Tells whether a statement that stands in several graphs can be met, and must be given once. */
  boolean mergesGraphs() {
    return !selection.isPerGraph() && snapshot.graphLimit() > DEFAULT_GRAPH + 1;
  }

  /** Tells whether the changed rows may go into the {@link RowCache}, under {@link #way}. */
  boolean isCacheable() {
    return (changed || single.hasRemovals()) && ofEdges && !bothWays && !selection.isOpenEnded();
  }

  long way() {
    return 8L * singlePredicate
        + (selection.isSorted() ? 4 : 0)
        + (selection.isPerGraph() ? 2 : 0)
        + (dropsBlanks(singlePredicate) ? 1 : 0);
  }

  /** Implements {@link Rows#nextRow}. */
  int nextRow(int from) {
    int next = nextRow(from, reversed);
    return bothWays ? Math.min(next, nextRow(from, true)) : next;
  }

  private int nextRow(int from, boolean side) {
    int next = few == null ? statements.stored.nextKey(from, side) : Rows.END;
    for (int i = 0; few != null && i < few.length; i++) {
      next = Math.min(next, statements.stored.get(few[i]).nextKey(from, side));
    }
    if (changed) {
      int limit = side && !ofEdges ? snapshot.literalLimit() : snapshot.nodeLimit();
      int end = Math.min(next, limit);
      int touched = KeyFilter.next(statements.changes(side).touched(), from, end);
      next = touched < end ? touched : next;
    }
    return next;
  }
}
