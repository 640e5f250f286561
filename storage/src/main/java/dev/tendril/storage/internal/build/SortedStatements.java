package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.table.EdgeTable;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;

/**
 * A {@link StatementList} in the orders of its two CSRs, without repeated statements. Each record
 * has the two ends of an <em>entry</em>, and the entry: twice a row's number, plus one for the
 * mirror image of an undirected edge, unsigned.
 */
final class SortedStatements {
  static final int FROM = 0;
  static final int TO = 1;
  static final int ENTRY = 2;

  final StatementList list;

  /** The entries by predicate, then start, then row. */
  final Records forward;

  /** The entries by predicate, then end, then start, then row. */
  final Records reverse;

  private final int predicateLimit;

  /** Where each predicate's entries begin. */
  private final IntArray starts;

  private final IntArray removedUpTo;
  private final BitSet inSeveralGraphs = new BitSet();

  SortedStatements(StatementList list, int predicateLimit, Scratch scratch, Monitor monitor) {
    this.list = list;
    this.predicateLimit = predicateLimit;
    forward = new Records(scratch, monitor);
    reverse = new Records(scratch, monitor);
    starts = new IntArray(scratch);
    removedUpTo = new IntArray(scratch);
    groupByPredicate(reverse);
    Records spare = new Records(scratch, monitor);
    boolean anyRepeats = false;
    for (int predicate = 0; predicate < predicateLimit; predicate++) {
      if (start(predicate) < start(predicate + 1)) {
        reverse.sortInto(forward, spare, start(predicate), start(predicate + 1), FROM);
        forward.sortInto(reverse, spare, start(predicate), start(predicate + 1), TO);
        anyRepeats |= markRepeats(predicate);
      }
    }
    spare.clear();
    if (anyRepeats) {
      removeRepeats();
    }
  }

  int start(int predicate) {
    return starts.get(predicate);
  }

  /** Returns the number that a row has now that repeats have gone. */
  int rowNow(int rowAsAdded) {
    return rowAsAdded - removedUpTo.get(rowAsAdded);
  }

  boolean hasStatementInSeveralGraphs(int predicate) {
    return inSeveralGraphs.get(predicate);
  }

  /** The place after a predicate's own holds its count, then its start, and at last its end. */
  private void groupByPredicate(Records into) {
    for (int row = 0; row < list.size(); row++) {
      int after = list.predicates.get(row) + 1;
      starts.set(after, starts.get(after) + (list.isMirrored(row) ? 2 : 1));
    }
    for (int predicate = 0, start = 0; predicate < predicateLimit; predicate++) {
      int count = starts.get(predicate + 1L);
      starts.set(predicate + 1L, start);
      start += count;
    }
    for (int row = 0; row < list.size(); row++) {
      int after = list.predicates.get(row) + 1;
      into.set(starts.increment(after), list.sources.get(row), list.targets.get(row), row << 1);
      if (list.isMirrored(row)) {
        into.set(
            starts.increment(after), list.targets.get(row), list.sources.get(row), row << 1 | 1);
      }
    }
  }

  /** Among entries with the same ends, marks the new statements that their graph holds already. */
  private boolean markRepeats(int predicate) {
    boolean marked = false;
    int from = -1;
    int to = -1;
    int firstRow = 0;
    IntSet graphs = null;
    for (Records.Cursor next = reverse.read(start(predicate), start(predicate + 1));
        next.advance(); ) {
      int row = next.get(ENTRY) >>> 1;
      if (next.get(FROM) != from || next.get(TO) != to) {
        from = next.get(FROM);
        to = next.get(TO);
        firstRow = row;
        graphs = null;
        continue;
      }
      graphs = graphs != null ? graphs : IntOpenHashSet.of(list.graphs.get(firstRow));
      if (graphs.add(list.graphs.get(row))) {
        inSeveralGraphs.set(predicate);
      } else if (row >= list.firstNewRow() && list.has(row, EdgeTable.STATEMENT)) {
        removedUpTo.set(row, 1);
        marked = true;
      }
    }
    return marked;
  }

  private void removeRepeats() {
    list.remove(removedUpTo);
    for (int predicate = 0, from = 0; predicate < predicateLimit; predicate++) {
      int to = start(predicate + 1);
      keep(forward, from, to, start(predicate));
      starts.set(predicate + 1L, keep(reverse, from, to, start(predicate)));
      from = to;
    }
  }

  /** Moves a range's remaining entries down to a place, and returns where they end. */
  private int keep(Records records, int from, int to, int place) {
    int end = place;
    for (Records.Cursor next = records.read(from, to); next.advance(); ) {
      int row = next.get(ENTRY) >>> 1;
      if (row == 0 || removedUpTo.get(row) == removedUpTo.get(row - 1L)) {
        records.set(end++, next.get(FROM), next.get(TO), rowNow(row) << 1 | (next.get(ENTRY) & 1));
      }
    }
    return end;
  }
}
