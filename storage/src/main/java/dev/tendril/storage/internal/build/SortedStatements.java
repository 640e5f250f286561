package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.build.IntArray.CHUNK;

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

  private final RemovedRows removed;
  private final BitSet inSeveralGraphs = new BitSet();
  private final BitSet withSharedEnds = new BitSet();
  private final int[] entries = new int[CHUNK];
  private final int[] sources = new int[CHUNK];
  private final int[] targets = new int[CHUNK];

  SortedStatements(StatementList list, int predicateLimit, Scratch scratch, RadixSort sort) {
    this.list = list;
    this.predicateLimit = predicateLimit;
    forward = new Records(3, scratch);
    reverse = new Records(3, scratch);
    starts = new IntArray(scratch);
    removed = new RemovedRows(scratch);
    PredicateGroups.write(list, predicateLimit, reverse, starts);
    Records spare = new Records(3, scratch);

    for (int predicate = 0; predicate < predicateLimit; predicate++) {
      if (start(predicate) < start(predicate + 1)) {
        sort.sort(reverse, forward, spare, start(predicate), start(predicate + 1), FROM);
        sort.sort(forward, reverse, spare, start(predicate), start(predicate + 1), TO);
        markRepeats(predicate);
      }
    }
    spare.clear();
    if (!removed.isEmpty()) {
      removeRepeats();
    }
  }

  int start(int predicate) {
    return starts.get(predicate);
  }

  /** Returns the number that a row has now that repeats have gone. */
  int rowNow(int rowAsAdded) {
    return removed.rowNow(rowAsAdded);
  }

  /** Tells whether each of a predicate's forward rows ascends by far end already. */
  boolean hasSortedRows(int predicate) {
    int end = start(predicate + 1);
    for (int at = start(predicate), length; at < end - 1; at += length - 1) {
      length = Math.min(CHUNK, end - at);
      forward.field(FROM).read(at, sources, length);
      forward.field(TO).read(at, targets, length);
      for (int i = 1; i < length; i++) {
        if (sources[i] == sources[i - 1] && targets[i] < targets[i - 1]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Gives back the pages of both orders and of the list. */
  void clear() {
    forward.clear();
    reverse.clear();
    list.clear();
  }

  boolean hasDistinctEnds(int predicate) {
    return !withSharedEnds.get(predicate);
  }

  boolean hasStatementInSeveralGraphs(int predicate) {
    return inSeveralGraphs.get(predicate);
  }

  /** Finds the runs of entries with the same ends. Chunks overlap by one, to miss no pair. */
  private void markRepeats(int predicate) {
    int end = start(predicate + 1);
    int done = 0;
    for (int at = start(predicate), length; at < end - 1; at += length - 1) {
      length = Math.min(CHUNK, end - at);
      reverse.field(FROM).read(at, sources, length);
      reverse.field(TO).read(at, targets, length);
      for (int i = nextPair(done - at, length); i < length - 1; i = nextPair(done - at, length)) {
        done = markRun(predicate, at + i, end);
      }
    }
  }

  private int nextPair(int from, int length) {
    int i = Math.max(0, from);
    while (i < length - 1 && ((sources[i] ^ sources[i + 1]) | (targets[i] ^ targets[i + 1])) != 0) {
      i++;
    }
    return i;
  }

  /** Marks a run's new statements that their graph holds already, and returns where it ends. */
  private int markRun(int predicate, int first, int end) {
    int from = reverse.get(first, FROM);
    int to = reverse.get(first, TO);
    IntSet graphs = new IntOpenHashSet(2);
    int at = first;
    for (; at < end && reverse.get(at, FROM) == from && reverse.get(at, TO) == to; at++) {
      int row = reverse.get(at, ENTRY) >>> 1;
      if (!graphs.add(list.graphs.get(row))
          && row >= list.firstNewRow()
          && list.has(row, EdgeTable.STATEMENT)) {
        removed.add(row);
      } else if (at > first) {
        withSharedEnds.set(predicate);
      }
    }
    if (graphs.size() > 1) {
      inSeveralGraphs.set(predicate);
    }
    return at;
  }

  private void removeRepeats() {
    removed.finish(list.size());
    list.remove(removed);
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
    for (int at = from, length; at < to; at += length) {
      length = Math.min(CHUNK, to - at);
      records.field(FROM).read(at, sources, length);
      records.field(TO).read(at, targets, length);
      records.field(ENTRY).read(at, entries, length);
      int kept = renumber(length);
      records.field(FROM).write(end, sources, 0, kept);
      records.field(TO).write(end, targets, 0, kept);
      records.field(ENTRY).write(end, entries, 0, kept);
      end += kept;
    }
    return end;
  }

  private int renumber(int length) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
      int row = rowNow(entries[i] >>> 1);
      if (row >= 0) {
        sources[kept] = sources[i];
        targets[kept] = targets[i];
        entries[kept++] = row << 1 | (entries[i] & 1);
      }
    }
    return kept;
  }
}
