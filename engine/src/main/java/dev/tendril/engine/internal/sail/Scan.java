package dev.tendril.engine.internal.sail;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the statements that match a pattern, as RDF sees them: parallel edges are one, and
 * an undirected edge stands once, as written.
 */
final class Scan {
  /**
   * What to match. Each id may be {@link Values#ANY} or {@link Values#UNKNOWN}.
   *
   * @param graphs the graphs to look in, or null for all
   * @param union whether a statement that stands in several of them counts once
   */
  record Match(int subject, int predicate, int object, @Nullable IntList graphs, boolean union) {
    static Match of(
        Snapshot snapshot,
        @Nullable Value subject,
        @Nullable Value predicate,
        @Nullable Value object,
        @Nullable Resource[] contexts) {
      return new Match(
          Values.termOf(snapshot, subject),
          Values.predicateOf(snapshot, predicate),
          Values.termOf(snapshot, object),
          Values.graphsOf(snapshot, contexts),
          false);
    }

    boolean isHopeless() {
      return subject < 0 || predicate == Values.UNKNOWN || object == Values.UNKNOWN;
    }
  }

  private static final int LONG_ROW = 16;

  private final Snapshot snapshot;
  private final Match match;
  private final boolean reversed;
  private final Selection selection;

  /** The only subjects worth a look, or null if every row is. */
  private final int @Nullable [] subjects;

  private boolean edgesLeft;
  private boolean valuesLeft;
  private boolean inValues;
  private @Nullable Rows rows;
  private int nextKey;
  private int key;
  private int index;
  private int length;

  /** The far ends and graphs given so far, among the entries that could repeat each other. */
  private @Nullable LongSet seen;

  private int seenPredicate;
  private int seenFar;

  int subject;
  int predicate;
  int object;
  int graph;

  Scan(Snapshot snapshot, Match match) {
    this.snapshot = snapshot;
    this.match = match;
    boolean anyPredicate = match.predicate == Values.ANY;
    boolean anyObject = match.object == Values.ANY;
    selection = (anyPredicate ? Selection.ALL : Selection.of(match.predicate)).perGraph();
    edgesLeft =
        !match.isHopeless()
            && match.object >= 0
            && (anyPredicate || snapshot.edgeCount(match.predicate) > 0);
    valuesLeft =
        !match.isHopeless()
            && (anyObject || match.object < 0)
            && (anyPredicate || snapshot.valueCount(match.predicate) > 0);
    reversed = !anyObject && match.subject == Values.ANY;
    IntList graphs = match.graphs;
    subjects =
        anyObject
                && match.subject == Values.ANY
                && graphs != null
                && !graphs.contains(DEFAULT_GRAPH)
            ? graphs
                .intStream()
                .flatMap(g -> IntStream.of(snapshot.sourcesIn(g)))
                .sorted()
                .toArray()
            : null;
  }

  /** Moves to the next statement, and tells whether there is one. */
  boolean advance() {
    while (true) {
      while (index < length) {
        if (accept(requireNonNull(rows), index++)) {
          return true;
        }
      }
      if (!nextRow() && !nextTable()) {
        return false;
      }
    }
  }

  private boolean nextTable() {
    if (!edgesLeft && !valuesLeft) {
      return false;
    }
    inValues = !edgesLeft;
    valuesLeft &= edgesLeft;
    edgesLeft = false;
    Direction direction = reversed ? Direction.IN : Direction.OUT;
    rows = inValues ? snapshot.values(selection, direction) : snapshot.edges(selection, direction);
    nextKey = 0;
    return true;
  }

  private boolean nextRow() {
    if (rows == null || nextKey == Rows.END) {
      return false;
    }
    int fixed = reversed ? match.object : match.subject;
    if (fixed != Values.ANY) {
      key = fixed < 0 ? ~fixed : fixed;
      nextKey = Rows.END;
    } else {
      key = subjects == null ? rows.nextRow(nextKey) : firstAtLeast(subjects, nextKey);
      nextKey = key == Rows.END ? key : key + 1;
    }
    index = 0;
    length = key == Rows.END ? 0 : rows.moveTo(key);
    seen = null;
    if (length > LONG_ROW && !reversed && isRuledOut()) {
      length = 0;
    }
    return true;
  }

  /** A binary search spares a hub's row from being read for an object that is not in it. */
  private boolean isRuledOut() {
    if (match.object == Values.ANY || match.predicate == Values.ANY) {
      return false;
    }
    return inValues
        ? snapshot.graphsOfValue(key, match.predicate, ~match.object).length == 0
        : snapshot.edgesBetween(key, match.predicate, match.object).length == 0;
  }

  private static int firstAtLeast(int[] sorted, int value) {
    int found = Arrays.binarySearch(sorted, value);
    int at = found < 0 ? ~found : found;
    return at < sorted.length ? sorted[at] : Rows.END;
  }

  private boolean accept(Rows row, int at) {
    int far = row.get(at);
    subject = reversed ? far : key;
    int target = reversed ? key : far;
    object = inValues ? ~target : target;
    if (match.object != Values.ANY && object != match.object) {
      return false;
    }
    predicate = row.predicate(at);
    graph = snapshot.graphLimit() == 1 ? DEFAULT_GRAPH : row.graph(at);
    return (match.graphs == null || match.graphs.contains(graph))
        && (inValues || isAsWritten(row, at, reversed, key))
        && (length == 1 || isFirst(row, at, far));
  }

  /** Tells an edge from the mirror image of an undirected one. */
  static boolean isAsWritten(Rows row, int at, boolean reversed, int key) {
    return row.isSource(at) != reversed || row.get(at) == key;
  }

  private boolean isFirst(Rows row, int at, int far) {
    if (inValues && (!match.union || snapshot.graphLimit() == 1)) {
      return true;
    }
    // Reverse rows are sorted, so repeats are neighbours, and most entries need no set.
    if (reversed
        && (at == 0 || row.get(at - 1) != far)
        && (at + 1 == length || row.get(at + 1) != far)) {
      return true;
    }
    if (seen == null || predicate != seenPredicate || (reversed && far != seenFar)) {
      seen = new LongOpenHashSet(4);
      seenPredicate = predicate;
      seenFar = far;
    }
    return seen.add((long) far << Integer.SIZE | (match.union ? 0 : graph));
  }
}
