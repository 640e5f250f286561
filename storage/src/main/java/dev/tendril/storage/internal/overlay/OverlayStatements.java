package dev.tendril.storage.internal.overlay;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.internal.RowStatistics;
import dev.tendril.storage.internal.stack.RelationStack;
import dev.tendril.storage.internal.stack.StatementStack;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.Entries;
import dev.tendril.storage.internal.table.Relation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.stream.IntStream;

/** All edges, or all values: a generation's relations, and the changes since. */
final class OverlayStatements {
  /** How a predicate's counts have changed. It exists even when the changes cancel out. */
  private record Gain(long count, long undirected) {}

  private static final Gain NO_GAIN = new Gain(0, 0);

  final StatementStack stored;

  private final ChangedRows forward;
  private final ChangedRows reverse;
  private final VersionedMap<Integer, Gain> gainByPredicate;
  private final VersionedMap<Integer, Long> gainByNamedGraph;
  private final VersionedMap<Integer, ConsList<Integer>> sourcesByNamedGraph;

  OverlayStatements(StatementStack stored, Clock clock, int sourceLimit, int targetLimit) {
    this.stored = stored;
    forward = new ChangedRows(clock, sourceLimit);
    reverse = new ChangedRows(clock, targetLimit);
    gainByPredicate = new VersionedMap<>(clock);
    gainByNamedGraph = new VersionedMap<>(clock);
    sourcesByNamedGraph = new VersionedMap<>(clock);
  }

  ChangedRows changes(boolean reversed) {
    return reversed ? reverse : forward;
  }

  /** Puts a statement into its rows, or takes it out. A value has {@link Entries#NO_EDGE}. */
  void set(EdgeEntry statement, boolean present) {
    int source = statement.source();
    int target = statement.target();
    boolean loop = statement.id() != Entries.NO_EDGE && source == target;
    RowChange fromSource = change(statement, target, true, present);
    RowChange fromTarget = loop ? fromSource : change(statement, source, false, present);
    forward.add(source, fromSource);
    reverse.add(target, fromTarget);
    if (statement.isUndirected() && !loop) {
      forward.add(target, fromTarget);
      reverse.add(source, fromSource);
    }
    count(statement, present ? 1 : -1);
  }

  private static RowChange change(EdgeEntry of, int farEnd, boolean source, boolean present) {
    return new RowChange(
        of.predicate(), farEnd, of.graph(), of.id(), of.isUndirected(), source, present);
  }

  private void count(EdgeEntry statement, int step) {
    Gain gain = gain(statement.predicate(), Integer.MAX_VALUE);
    gainByPredicate.put(
        statement.predicate(),
        new Gain(gain.count + step, gain.undirected + (statement.isUndirected() ? step : 0)));
    int graph = statement.graph();
    if (graph != DEFAULT_GRAPH) {
      gainByNamedGraph.put(
          graph, Objects.requireNonNullElse(gainByNamedGraph.latest(graph), 0L) + step);
      if (step > 0) {
        sourcesByNamedGraph.put(
            graph, new ConsList<>(statement.source(), sourcesByNamedGraph.latest(graph)));
      }
    }
  }

  private Gain gain(int predicate, int version) {
    return Objects.requireNonNullElse(gainByPredicate.get(predicate, version), NO_GAIN);
  }

  boolean hasChanged(int predicate, int version) {
    return gainByPredicate.get(predicate, version) != null;
  }

  boolean mayRepeat(int predicate, int version) {
    RelationStack relation = stored.get(predicate);
    return hasChanged(predicate, version)
        || relation.layers().size() > 1
        || (relation.count() > 1 && !relation.has(Relation.DISTINCT));
  }

  long count(int predicate, int version) {
    return stored.get(predicate).count() + gain(predicate, version).count;
  }

  long undirectedCount(int predicate, int version) {
    return stored.get(predicate).undirectedCount() + gain(predicate, version).undirected;
  }

  long countInNamedGraph(int graph, int version) {
    return stored.countIn(graph)
        + Objects.requireNonNullElse(gainByNamedGraph.get(graph, version), 0L);
  }

  long countInAllNamedGraphs(int version) {
    long count = stored.count() - stored.countIn(DEFAULT_GRAPH);
    for (int graph : gainByNamedGraph.keys()) {
      count += Objects.requireNonNullElse(gainByNamedGraph.get(graph, version), 0L);
    }
    return count;
  }

  IntStream sourcesIn(int graph, int version) {
    IntStream.Builder added = IntStream.builder();
    for (var link = sourcesByNamedGraph.get(graph, version); link != null; link = link.tail) {
      added.add(link.head);
    }
    return IntStream.concat(Arrays.stream(stored.sourcesIn(graph)), added.build());
  }

  /** Takes the recent changes to be as the stored rows are, or if there are none, of length 1. */
  RowStatistics statistics(int predicate, boolean reversed, int version) {
    long entries = count(predicate, version) + undirectedCount(predicate, version);
    RowStatistics known = stored.get(predicate).statistics(reversed);
    if (!hasChanged(predicate, version) && !stored.get(predicate).hasRemovals()) {
      return known;
    }
    if (known.entries() == 0 || entries == 0) {
      return new RowStatistics(entries, entries, Math.min(1, entries), (double) entries);
    }
    double share = (double) entries / (double) known.entries();
    return new RowStatistics(
        entries,
        (long) Math.ceil((double) known.rows() * share),
        Math.min(entries, known.longest()),
        known.squares() * share);
  }

  /** Returns the changes between two ends, oldest first, read from the end that has fewer. */
  Deque<RowChange> changesBetween(int source, int predicate, int target, int version) {
    ConsList<RowChange> fromSource = forward.get(source, version);
    ConsList<RowChange> fromTarget = fromSource == null ? null : reverse.get(target, version);
    boolean reversed = ConsList.length(fromTarget) < ConsList.length(fromSource);
    Deque<RowChange> found = new ArrayDeque<>(1);
    for (var link = reversed ? fromTarget : fromSource; link != null; link = link.tail) {
      if (link.head.predicate() == predicate
          && link.head.farEnd() == (reversed ? source : target)) {
        found.addFirst(link.head);
      }
    }
    return found;
  }
}
