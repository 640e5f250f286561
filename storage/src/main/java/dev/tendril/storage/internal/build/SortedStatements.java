package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.table.EdgeTable;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;

/** A {@link StatementList} in the orders of its two CSRs, without repeated statements. */
final class SortedStatements {
  final StatementList list;

  /** The entries by predicate, then near end, then row. */
  final Order forward;

  /** The entries by predicate, then far end, then near end, then row. */
  final Order reverse;

  private final IntArray removedUpTo;
  private final BitSet inSeveralGraphs = new BitSet();

  SortedStatements(StatementList list, Scratch scratch, Monitor monitor) {
    this.list = list;
    forward =
        list.entries(scratch)
            .drainSortedBy(list::from, monitor)
            .drainSortedBy(list::predicate, monitor);
    reverse = forward.sortedBy(list::to, monitor).drainSortedBy(list::predicate, monitor);
    removedUpTo = new IntArray(scratch);
    if (markRepeats(monitor)) {
      list.remove(removedUpTo);
      forward.rewrite(this::isKept, this::renumbered);
      reverse.rewrite(this::isKept, this::renumbered);
    }
  }

  /** Returns the number that a row has now that repeats have gone. */
  int rowNow(int rowAsAdded) {
    return rowAsAdded - removedUpTo.get(rowAsAdded);
  }

  boolean hasStatementInSeveralGraphs(int predicate) {
    return inSeveralGraphs.get(predicate);
  }

  private boolean isKept(int entry) {
    int row = entry >>> 1;
    return row == 0 || removedUpTo.get(row) == removedUpTo.get(row - 1);
  }

  private int renumbered(int entry) {
    return rowNow(entry >>> 1) << 1 | (entry & 1);
  }

  private boolean markRepeats(Monitor monitor) {
    boolean marked = false;
    for (int start = 0, end; start < reverse.size(); start = end) {
      Order.pulse(start, monitor);
      int first = reverse.get(start);
      end = start + 1;
      while (end < reverse.size() && sameEnds(first, reverse.get(end))) {
        end++;
      }
      marked |= end - start > 1 && markRepeats(start, end);
    }
    return marked;
  }

  private boolean sameEnds(int a, int b) {
    return list.from(a) == list.from(b)
        && list.to(a) == list.to(b)
        && list.predicate(a) == list.predicate(b);
  }

  /** Among entries with the same ends, marks the new statements that their graph holds already. */
  private boolean markRepeats(int start, int end) {
    IntSet graphs = new IntOpenHashSet(2);
    boolean marked = false;
    for (int i = start; i < end; i++) {
      int row = reverse.get(i) >>> 1;
      if (!graphs.add(list.graphs.get(row))
          && row >= list.firstNewRow()
          && list.has(row, EdgeTable.STATEMENT)) {
        removedUpTo.set(row, 1);
        marked = true;
      }
    }
    if (graphs.size() > 1) {
      inSeveralGraphs.set(list.predicate(reverse.get(start)));
    }
    return marked;
  }
}
