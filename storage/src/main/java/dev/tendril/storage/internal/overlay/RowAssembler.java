package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.overlay.SplicedRow.Order;
import dev.tendril.storage.internal.stack.RelationStack;
import dev.tendril.storage.internal.stack.SortedIds;
import dev.tendril.storage.internal.stack.StatementStack;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.RowIndex;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Puts a row together from several predicates, both directions, every segment and recent changes.
 * It is also the plain twin of reading in place: it can give any row.
 */
final class RowAssembler {
  final SplicedRow row = new SplicedRow();
  private final RowSource source;
  private final ChangeEntries recent = new ChangeEntries();
  private int key;

  RowAssembler(RowSource source) {
    this.source = source;
  }

  /** Assembles a key's row and returns its length. */
  int assemble(int of) {
    key = of;
    row.reset(of);
    recent.changes.clear();
    RowDelta first = delta(source.reversed);
    RowDelta second = source.bothWays ? delta(true) : RowDelta.NONE;
    for (int predicate : predicates(first, second)) {
      RelationStack stored = source.statements.stored.get(predicate);
      int start = row.size();
      append(predicate, stored, source.reversed, first);
      sortIn(start);
      if (source.bothWays) {
        start = row.size();
        append(predicate, stored, true, second);
        // The first side has had the loops and the undirected edges.
        row.removeLoops(start);
        if (stored.mayHaveUndirected() || second.addsUndirected()) {
          row.keep(start, i -> !row.isUndirected(i));
        }
        sortIn(start);
      }
    }
    return row.size();
  }

  private void sortIn(int start) {
    if (source.selection.isSorted()) {
      row.merge(0, start, Order.BY_FAR_END);
    }
  }

  private RowDelta delta(boolean reversed) {
    ConsList<RowChange> changes =
        source.changed
            ? source.statements.changes(reversed).get(key, source.snapshot.version)
            : null;
    return changes == null ? RowDelta.NONE : new RowDelta(changes, source.selection);
  }

  /** Returns, ascending, the selected predicates in which this key may have entries. */
  private int[] predicates(RowDelta first, RowDelta second) {
    boolean nothingAdded = first.added().isEmpty() && second.added().isEmpty();
    if (source.few != null && (nothingAdded || !source.selection.isOpenEnded())) {
      return source.few;
    }
    StatementStack stored = source.statements.stored;
    IntArrayList all = IntArrayList.wrap(stored.predicatesOf(key, source.reversed));
    if (source.bothWays) {
      all.addElements(all.size(), stored.predicatesOf(key, true));
    }
    first.added().forEach(change -> all.add(change.predicate()));
    second.added().forEach(change -> all.add(change.predicate()));
    all.removeIf(predicate -> !source.selection.includes(predicate));
    return SortedIds.of(all);
  }

  /** Appends one predicate's entries in one direction, in the order that a merge will give them. */
  private void append(int predicate, RelationStack stored, boolean reversed, RowDelta delta) {
    int start = row.size();
    Order order = Order.of(reversed || source.selection.isSorted(), source.ofEdges);
    int contributors = 0;
    for (int i = 0; i < stored.layers().size(); i++) {
      contributors += appendLayer(stored.layers().get(i), start, reversed, order) ? 1 : 0;
    }
    boolean anyRecent = delta != RowDelta.NONE && appendRecent(predicate, delta, start, order);
    if (source.dropsBlanks(predicate)
        && (stored.has(Relation.BLANKS) || (anyRecent && addsBlank(delta.added(predicate))))) {
      StoreSnapshot snapshot = source.snapshot;
      row.keep(start, i -> !snapshot.isBlank(key) && !snapshot.isBlank(row.farEnd(i)));
    }
    boolean mayRepeat = anyRecent || contributors > 1 || stored.has(Relation.REPEATS);
    if (mayRepeat && source.mergesGraphs() && row.size() - start > 1) {
      // If several graphs link two ends, keep only the first one's edges, parallel ones included.
      Int2IntOpenHashMap firstGraph = new Int2IntOpenHashMap(row.size() - start);
      row.keep(
          start,
          i -> firstGraph.computeIfAbsent(row.farEnd(i), unused -> row.graph(i)) == row.graph(i));
    }
  }

  private boolean addsBlank(List<RowChange> added) {
    StoreSnapshot snapshot = source.snapshot;
    return snapshot.isBlank(key)
        || added.stream().anyMatch(change -> snapshot.isBlank(change.farEnd()));
  }

  /** Applies one segment's removals and additions, and tells whether it added anything. */
  private boolean appendLayer(RelationStack.Layer layer, int start, boolean reversed, Order order) {
    Relation removed = layer.removed();
    if (removed != null) {
      long gone = removed.rows(reversed).row(key);
      row.remove(start, order, removed.rows(reversed), RowIndex.startOf(gone), (int) gone);
    }
    Relation added = layer.added();
    if (added == null) {
      return false;
    }
    Csr inOrder = order.byFarEnd ? added.sortedRows(reversed) : added.forward();
    long bounds = (inOrder != null ? inOrder : added.forward()).row(key);
    int middle = row.size();
    if (inOrder != null) {
      row.runs.add(inOrder, RowIndex.startOf(bounds), RowIndex.lengthOf(bounds));
    } else {
      row.addSorted(added.forward(), RowIndex.startOf(bounds), RowIndex.lengthOf(bounds));
    }
    // Only an edge that was removed and added again can have a lower id than those before it.
    if (middle > start && (order != Order.BY_EDGE || removed != null)) {
      row.merge(start, middle, order);
    }
    return RowIndex.lengthOf(bounds) > 0;
  }

  private boolean appendRecent(int predicate, RowDelta delta, int start, Order order) {
    List<RowChange> changes = recent.changes;
    int first = changes.size();
    changes.addAll(delta.removed(predicate));
    row.remove(start, order, recent, first, changes.size());
    first = changes.size();
    changes.addAll(delta.added(predicate));
    changes
        .subList(first, changes.size())
        .sort(
            (a, b) ->
                (order.byFarEnd && a.farEnd() != b.farEnd())
                    ? Integer.compare(a.farEnd(), b.farEnd())
                    : Long.compare(a.edge(), b.edge()));
    int middle = row.size();
    row.runs.add(recent, first, changes.size() - first);
    row.merge(start, middle, order);
    return changes.size() > first;
  }
}
