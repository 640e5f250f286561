package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.table.Entries;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * One key's row as {@link Runs}, with the ways to splice it. Each works on the entries from some
 * index to the end, and searches for its few places instead of reading the whole row where it can.
 */
final class SplicedRow {
  /** Up to this many removals are compared one by one with each entry of a row without order. */
  private static final int FEW_REMOVALS = 8;

  /** What a part of a row ascends by. */
  enum Order {
    AS_ADDED(false, false),
    BY_EDGE(false, true),
    BY_FAR_END(true, false),
    BY_FAR_END_AND_EDGE(true, true);

    final boolean byFarEnd;
    final boolean byEdge;

    Order(boolean byFarEnd, boolean byEdge) {
      this.byFarEnd = byFarEnd;
      this.byEdge = byEdge;
    }

    static Order of(boolean byFarEnd, boolean ofEdges) {
      if (byFarEnd) {
        return ofEdges ? BY_FAR_END_AND_EDGE : BY_FAR_END;
      }
      return ofEdges ? BY_EDGE : AS_ADDED;
    }
  }

  final Runs runs = new Runs();
  private final Runs spare = new Runs();
  private final IntArrayList doomed = new IntArrayList();
  private int key;

  void reset(int of) {
    key = of;
    runs.clear();
  }

  int size() {
    return runs.size();
  }

  int farEnd(int index) {
    return runs.entries(index).farEnd(runs.position(index));
  }

  long edge(int index) {
    return runs.entries(index).edge(key, runs.position(index));
  }

  int graph(int index) {
    return runs.entries(index).graph(key, runs.position(index));
  }

  boolean isUndirected(int index) {
    return runs.entries(index).isUndirected(key, runs.position(index));
  }

  /** Appends a stored row that is in no order, sorted by far end. Equal ones keep their order. */
  void addSorted(Entries entries, int position, int length) {
    long[] places = new long[length];
    for (int i = 0; i < length; i++) {
      places[i] = (long) entries.farEnd(position + i) << Integer.SIZE | (position + i);
    }
    Arrays.sort(places);
    for (long place : places) {
      runs.add(entries, (int) place, 1);
    }
  }

  /**
   * Merges the ordered parts {@code [start, middle)} and {@code [middle, size)}, the first first.
   */
  void merge(int start, int middle, Order order) {
    int size = size();
    if (order == Order.AS_ADDED
        || start == middle
        || middle == size
        || skip(middle - 1, middle, middle, order, true) == middle) {
      return;
    }
    spare.clear();
    int first = start;
    int second = middle;
    while (first < middle && second < size) {
      int end = skip(first, middle, second, order, true);
      spare.add(runs, first, end);
      first = end;
      end = first == middle ? second : skip(second, size, first, order, false);
      spare.add(runs, second, end);
      second = end;
    }
    spare.add(runs, first, middle);
    spare.add(runs, second, size);
    runs.replaceFrom(start, spare);
  }

  /** Gallops over the entries of {@code [from, to)} that come before the entry at an index. */
  private int skip(int from, int to, int index, Order order, boolean alsoEqual) {
    int farEnd = order.byFarEnd ? farEnd(index) : 0;
    // Reading an edge's id costs cache misses, so it waits for equal far ends.
    IntPredicate before =
        other -> {
          int sign = order.byFarEnd ? Integer.compare(farEnd(other), farEnd) : 0;
          sign = sign == 0 && order.byEdge ? Long.compare(edge(other), edge(index)) : sign;
          return sign < 0 || (alsoEqual && sign == 0);
        };
    int low = from;
    int high = from;
    for (long step = 1; high < to && before.test(high); step *= 2) {
      low = high + 1;
      high = (int) Math.min(to, high + step);
    }
    return firstFailing(low, high, before);
  }

  private static int firstFailing(int from, int to, IntPredicate test) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Takes out, from {@code start} on, the statements that {@code gone[from..to)} stand for. */
  void remove(int start, Order order, Entries gone, int from, int to) {
    if (from == to || start == size()) {
      return;
    }
    if (order == Order.AS_ADDED && to - from > FEW_REMOVALS) {
      LongSet values = new LongOpenHashSet(to - from);
      for (int at = from; at < to; at++) {
        values.add(RowChange.identity(Entries.NO_EDGE, gone.farEnd(at), gone.graph(key, at)));
      }
      keep(start, i -> !values.contains(RowChange.identity(Entries.NO_EDGE, farEnd(i), graph(i))));
      return;
    }
    doomed.clear();
    for (int at = from; at < to; at++) {
      int index =
          order.byEdge
              ? findEdge(start, order, gone.farEnd(at), gone.edge(key, at))
              : findValue(start, order, gone.farEnd(at), gone.graph(key, at));
      if (index < size()) {
        doomed.add(index);
      }
    }
    Arrays.sort(doomed.elements(), 0, doomed.size());
    spare.clear();
    int next = start;
    for (int i = 0; i < doomed.size(); i++) {
      spare.add(runs, next, doomed.getInt(i));
      next = doomed.getInt(i) + 1;
    }
    spare.add(runs, next, size());
    runs.replaceFrom(start, spare);
  }

  private int findEdge(int start, Order order, int farEnd, long edge) {
    int index =
        firstFailing(
            start,
            size(),
            i -> (order.byFarEnd && farEnd(i) != farEnd) ? farEnd(i) < farEnd : edge(i) < edge);
    return index < size() && edge(index) == edge ? index : size();
  }

  private int findValue(int start, Order order, int farEnd, int graph) {
    int first = order.byFarEnd ? firstFailing(start, size(), i -> farEnd(i) < farEnd) : start;
    for (int i = first; i < size() && (!order.byFarEnd || farEnd(i) == farEnd); i++) {
      if (farEnd(i) == farEnd && graph(i) == graph) {
        return i;
      }
    }
    return size();
  }

  /** Takes out the loops from {@code start} on, where the row ascends by far end. */
  void removeLoops(int start) {
    int first = firstFailing(start, size(), i -> farEnd(i) < key);
    if (first < size() && farEnd(first) == key) {
      spare.clear();
      spare.add(runs, firstFailing(first, size(), i -> farEnd(i) == key), size());
      runs.replaceFrom(first, spare);
    }
  }

  /** Keeps, from {@code start} on, the entries whose indexes pass a test. */
  void keep(int start, IntPredicate test) {
    spare.clear();
    int next = start;
    for (int i = start; i < size(); i++) {
      if (!test.test(i)) {
        spare.add(runs, next, i);
        next = i + 1;
      }
    }
    if (next > start) {
      spare.add(runs, next, size());
      runs.replaceFrom(start, spare);
    }
  }
}
