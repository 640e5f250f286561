package dev.tendril.storage.internal.overlay;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Relation;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A row put together from several predicates, both directions and recent changes. It is also the
 * plain twin of reading in place: it can give any row.
 */
final class GatheredRow {
  private final RowSource source;
  private final List<RowChange> additions = new ArrayList<>();
  private int[] farEnds = new int[8];

  /** Each entry's predicate, doubled, plus one if it comes from a reverse row. */
  private int[] origins = new int[8];

  /** Each entry's position in its CSR, or the complement of its index among the additions. */
  private long[] positions = new long[8];

  private int node;
  private int size;

  GatheredRow(RowSource source) {
    this.source = source;
  }

  /** Gathers a node's row and returns its length. */
  int gather(int of) {
    node = of;
    size = 0;
    additions.clear();
    RowDelta first = delta(source.reversed);
    RowDelta second = source.bothWays ? delta(true) : RowDelta.NONE;
    int firstAdded = 0;
    int secondAdded = 0;
    for (int predicate : predicates(first, second)) {
      Relation relation = source.statements.stored.get(predicate);
      firstAdded = append(predicate, relation, source.reversed, first, firstAdded);
      if (source.bothWays) {
        int start = size;
        secondAdded = append(predicate, relation, true, second, secondAdded);
        boolean mayBeUndirected =
            !additions.isEmpty() || (relation != null && relation.undirectedCount() > 0);
        keep(start, i -> farEnds[i] != node && !(mayBeUndirected && isUndirected(i)));
      }
    }
    if (source.selection.isSorted()) {
      it.unimi.dsi.fastutil.Arrays.mergeSort(
          0,
          size,
          (a, b) -> Integer.compare(farEnds[a], farEnds[b]),
          (a, b) -> {
            int far = farEnds[a];
            int origin = origins[a];
            long position = positions[a];
            put(a, farEnds[b], origins[b], positions[b]);
            put(b, far, origin, position);
          });
    }
    return size;
  }

  private RowDelta delta(boolean side) {
    Chain<RowChange> changes =
        source.changed ? source.statements.changes(side).get(node, source.snapshot.version) : null;
    return changes == null ? RowDelta.NONE : new RowDelta(changes, source.selection);
  }

  /** Returns, ascending, the selected predicates in which this node may have entries. */
  private int[] predicates(RowDelta first, RowDelta second) {
    boolean nothingAdded = first.added().isEmpty() && second.added().isEmpty();
    if (source.few != null && (nothingAdded || !source.selection.isOpenEnded())) {
      return source.few;
    }
    int[] listed = source.statements.stored.predicates(source.reversed).get(node);
    int[] alsoListed =
        source.bothWays ? source.statements.stored.predicates(true).get(node) : new int[0];
    int count = listed.length;
    int[] all =
        Arrays.copyOf(
            listed, count + alsoListed.length + first.added().size() + second.added().size());
    for (int predicate : alsoListed) {
      all[count++] = predicate;
    }
    for (RowChange change : first.added()) {
      all[count++] = change.predicate();
    }
    for (RowChange change : second.added()) {
      all[count++] = change.predicate();
    }
    Arrays.sort(all);
    count = 0;
    for (int predicate : all) {
      if ((count == 0 || all[count - 1] != predicate) && source.selection.includes(predicate)) {
        all[count++] = predicate;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** Appends one predicate's entries in one direction, and returns the next unused addition. */
  private int append(
      int predicate, @Nullable Relation relation, boolean side, RowDelta delta, int nextAdded) {
    int start = size;
    int origin = predicate << 1 | (side ? 1 : 0);
    if (relation != null) {
      appendStored(relation.rows(side), origin);
    }
    LongSet removed = delta.removed(predicate);
    if (removed != null) {
      keep(
          start,
          i ->
              !delta.mayHaveRemoved(farEnds[i])
                  || !removed.contains(RowChange.identity(edge(i), farEnds[i], graph(i))));
    }
    int storedEnd = size;
    int next = nextAdded;
    for (;
        next < delta.added().size() && delta.added().get(next).predicate() == predicate;
        next++) {
      reserve(1);
      put(size++, delta.added().get(next).farEnd(), origin, ~(long) additions.size());
      additions.add(delta.added().get(next));
    }
    if (next > nextAdded) {
      restoreOrder(start, storedEnd, side);
    }
    if (next > nextAdded || (relation != null && source.needsFilter(predicate, relation))) {
      filter(start, predicate);
    }
    return next;
  }

  private void appendStored(Csr rows, int origin) {
    int slot = rows.index().slot(node);
    if (slot >= 0) {
      long start = rows.index().start(slot);
      long end = rows.index().start(slot + 1);
      reserve(Math.toIntExact(end - start));
      IntBuffer whole = rows.whole();
      for (long position = start; position < end; position++) {
        put(
            size++,
            whole != null ? whole.get((int) position) : rows.farEnd(position),
            origin,
            position);
      }
    }
  }

  /** Gives the entries the order that the next generation will. The stored ones have it already. */
  private void restoreOrder(int start, int storedEnd, boolean side) {
    IntComparator order =
        (a, b) ->
            side && farEnds[a] != farEnds[b]
                ? Integer.compare(farEnds[a], farEnds[b])
                : Long.compare(edge(a), edge(b));
    int[] added = new int[size - storedEnd];
    Arrays.setAll(added, i -> storedEnd + i);
    IntArrays.mergeSort(added, order);
    // Copies of the additions go behind the row, and are merged in from its end.
    reserve(added.length);
    for (int i = 0; i < added.length; i++) {
      put(size + i, farEnds[added[i]], origins[added[i]], positions[added[i]]);
    }
    for (int i = added.length - 1, end = storedEnd; i >= 0; i--) {
      int place = start;
      for (int high = end; place < high; ) {
        int middle = (place + high) >>> 1;
        if (order.compare(middle, size + i) <= 0) {
          place = middle + 1;
        } else {
          high = middle;
        }
      }
      System.arraycopy(farEnds, place, farEnds, place + i + 1, end - place);
      System.arraycopy(positions, place, positions, place + i + 1, end - place);
      put(place + i, farEnds[size + i], origins[size + i], positions[size + i]);
      end = place;
    }
  }

  private void filter(int start, int predicate) {
    StoreSnapshot snapshot = source.snapshot;
    if (source.dropsBlanks(predicate) && size > start) {
      boolean blank = snapshot.isBlank(node);
      keep(start, i -> !blank && !snapshot.isBlank(farEnds[i]));
    }
    if (!source.selection.isPerGraph() && snapshot.graphLimit() > 1 && size - start > 1) {
      // The graph that first joined two ends speaks for all, with its parallel edges.
      Int2IntOpenHashMap firstGraph = new Int2IntOpenHashMap(size - start);
      keep(start, i -> firstGraph.computeIfAbsent(farEnds[i], unused -> graph(i)) == graph(i));
    }
  }

  private void keep(int start, IntPredicate test) {
    int kept = start;
    for (int i = start; i < size; i++) {
      if (test.test(i)) {
        put(kept++, farEnds[i], origins[i], positions[i]);
      }
    }
    size = kept;
  }

  private void put(int index, int farEnd, int origin, long position) {
    farEnds[index] = farEnd;
    origins[index] = origin;
    positions[index] = position;
  }

  private void reserve(int more) {
    if (size + more > farEnds.length) {
      int capacity = Math.max(size + more, farEnds.length + farEnds.length / 2);
      farEnds = Arrays.copyOf(farEnds, capacity);
      origins = Arrays.copyOf(origins, capacity);
      positions = Arrays.copyOf(positions, capacity);
    }
  }

  /** Returns the far ends, valid until the next {@link #gather}. */
  int[] farEnds() {
    return farEnds;
  }

  int predicate(int index) {
    return origins[index] >>> 1;
  }

  boolean isReversed(int index) {
    return (origins[index] & 1) != 0;
  }

  /** Returns the change that added an entry, or null if the generation holds it. */
  @Nullable RowChange addition(int index) {
    return positions[index] < 0 ? additions.get((int) ~positions[index]) : null;
  }

  /** Returns the {@link Csr} tag of an entry that the generation holds. */
  long tag(int index) {
    return requireNonNull(source.statements.stored.get(predicate(index)))
        .rows(isReversed(index))
        .tag(positions[index]);
  }

  long edge(int index) {
    RowChange added = addition(index);
    return added != null ? added.edge() : source.edgeOf(tag(index));
  }

  int graph(int index) {
    RowChange added = addition(index);
    return added != null ? added.graph() : source.graphOf(tag(index));
  }

  boolean isUndirected(int index) {
    RowChange added = addition(index);
    return added != null ? added.undirected() : source.isUndirected(tag(index));
  }
}
