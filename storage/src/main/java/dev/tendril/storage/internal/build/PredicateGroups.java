package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.build.IntArray.CHUNK;
import static dev.tendril.storage.internal.build.SortedStatements.ENTRY;
import static dev.tendril.storage.internal.build.SortedStatements.FROM;
import static dev.tendril.storage.internal.build.SortedStatements.TO;

import java.util.Arrays;

/** Turns a {@link StatementList}'s rows into entries, by predicate and then in the order added. */
final class PredicateGroups {
  /** A chunk is put in order by the predicates' low bits, so that it can be written in runs. */
  private static final int BUCKETS = 1 << 8;

  private final StatementList list;
  private final Records entries;

  /** The place after a predicate's own holds its count, then its start, and at last its end. */
  private final IntArray starts;

  private final int[] predicates = new int[CHUNK];
  private final int[] sources = new int[CHUNK];
  private final int[] targets = new int[CHUNK];
  private final int[] buckets = new int[BUCKETS];

  // A chunk's entries in order.
  private final int[] keys = new int[2 * CHUNK];
  private final int[] froms = new int[2 * CHUNK];
  private final int[] tos = new int[2 * CHUNK];
  private final int[] numbers = new int[2 * CHUNK];

  private PredicateGroups(StatementList list, Records entries, IntArray starts) {
    this.list = list;
    this.entries = entries;
    this.starts = starts;
  }

  /** Writes the entries, and where each predicate's begin. */
  static void write(StatementList list, int predicateLimit, Records entries, IntArray starts) {
    PredicateGroups groups = new PredicateGroups(list, entries, starts);
    for (int row = 0, length; row < list.size(); row += length) {
      length = Math.min(CHUNK, list.size() - row);
      groups.count(row, length, predicateLimit);
    }
    for (int predicate = 0, start = 0; predicate < predicateLimit; predicate++) {
      int count = starts.get(predicate + 1L);
      starts.set(predicate + 1L, start);
      start += count;
    }
    for (int row = 0, length; row < list.size(); row += length) {
      length = Math.min(CHUNK, list.size() - row);
      groups.writeRuns(groups.order(row, length));
    }
  }

  private void count(int firstRow, int length, int predicateLimit) {
    fillBuckets(firstRow, length);
    if (predicateLimit <= BUCKETS) {
      for (int predicate = 0; predicate < predicateLimit; predicate++) {
        starts.getAndAdd(predicate + 1, buckets[predicate]);
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      starts.getAndAdd(predicates[i] + 1, list.isMirrored(firstRow + i) ? 2 : 1);
    }
  }

  private void fillBuckets(int firstRow, int length) {
    list.predicates.read(firstRow, predicates, length);
    Arrays.fill(buckets, 0);
    for (int i = 0; i < length; i++) {
      buckets[predicates[i] & (BUCKETS - 1)] += list.isMirrored(firstRow + i) ? 2 : 1;
    }
  }

  /** Returns how many entries the chunk has. */
  private int order(int firstRow, int length) {
    fillBuckets(firstRow, length);
    RadixSort.countsToStarts(buckets, 0);
    list.sources.read(firstRow, sources, length);
    list.targets.read(firstRow, targets, length);
    for (int i = 0; i < length; i++) {
      int row = firstRow + i;
      put(predicates[i], sources[i], targets[i], row << 1);
      if (list.isMirrored(row)) {
        put(predicates[i], targets[i], sources[i], row << 1 | 1);
      }
    }
    return buckets[BUCKETS - 1];
  }

  private void put(int predicate, int from, int to, int number) {
    int place = buckets[predicate & (BUCKETS - 1)]++;
    keys[place] = predicate;
    froms[place] = from;
    tos[place] = to;
    numbers[place] = number;
  }

  private void writeRuns(int count) {
    for (int at = 0, length; at < count; at += length) {
      int change = Arrays.mismatch(keys, at, count - 1, keys, at + 1, count);
      length = change < 0 ? count - at : change + 1;
      int place = starts.getAndAdd(keys[at] + 1, length);
      entries.field(FROM).write(place, froms, at, length);
      entries.field(TO).write(place, tos, at, length);
      entries.field(ENTRY).write(place, numbers, at, length);
    }
  }
}
