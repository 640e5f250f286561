package dev.tendril.importers.internal.write;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.MarkedEdge;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.StoredEdge;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Finds the stored edge that each {@link MarkedEdge} stands for. */
final class EdgeMarks {
  /** What a mark may ask of an edge. A part that is empty is not asked for. */
  private record Key(int source, int target, Optional<Node> predicate, OptionalDouble weight) {}

  private final ExportedGraph graph;
  private final Map<Key, Deque<Long>> candidates = new HashMap<>();

  private EdgeMarks(ExportedGraph graph) {
    this.graph = graph;
  }

  /** Returns the ids of the marked edges, and reports the marks that fit none. */
  static LongSet find(ExportedGraph graph, List<MarkedEdge> marks) throws IOException {
    LongSet found = new LongOpenHashSet();
    if (!marks.isEmpty()) {
      EdgeMarks search = new EdgeMarks(graph);
      search.gather(marks);
      long missing = 0;
      for (MarkedEdge mark : marks) {
        missing += search.take(mark, found) ? 0 : 1;
      }
      graph.lose("Highlights of edges that the export does not hold", missing);
    }
    return found;
  }

  /** Returns what to look for, the best fit first. A weight may be no stored value, as a 1 is. */
  private List<Key> keys(MarkedEdge mark) {
    int source = graph.snapshot.nodeId(mark.source());
    int target = graph.snapshot.nodeId(mark.target());
    return Stream.of(mark.weight(), OptionalDouble.empty())
        .flatMap(
            weight ->
                Stream.of(
                    new Key(source, target, mark.predicate(), weight),
                    new Key(target, source, mark.predicate(), weight)))
        .toList();
  }

  private void gather(List<MarkedEdge> marks) throws IOException {
    LongSet pairs = new LongOpenHashSet();
    for (MarkedEdge mark : marks) {
      for (Key key : keys(mark)) {
        candidates.putIfAbsent(key, new ArrayDeque<>(1));
        pairs.add(pair(key.source(), key.target()));
      }
    }
    graph.forEachEdge(
        edge -> {
          if (pairs.contains(pair(edge.source(), edge.target()))) {
            offer(edge, OptionalDouble.empty());
            for (ExportedGraph.Fact fact : graph.facts(edge)) {
              fact.value()
                  .number()
                  .ifPresent(number -> offer(edge, OptionalDouble.of(number.doubleValue())));
            }
          }
        });
  }

  private static long pair(int source, int target) {
    return ((long) source << Integer.SIZE) | Integer.toUnsignedLong(target);
  }

  private void offer(StoredEdge edge, OptionalDouble weight) {
    for (Optional<Node> predicate :
        List.of(Optional.<Node>empty(), Optional.of(graph.snapshot.predicate(edge.predicate())))) {
      Deque<Long> waiting =
          candidates.get(new Key(edge.source(), edge.target(), predicate, weight));
      if (waiting != null) {
        waiting.add(edge.id());
      }
    }
  }

  /** Adds the best edge that is not yet found, and tells whether any fits, found or not. */
  private boolean take(MarkedEdge mark, LongSet found) {
    boolean fits = false;
    for (Key key : keys(mark)) {
      Deque<Long> waiting = requireNonNull(candidates.get(key));
      while (!waiting.isEmpty()) {
        fits = true;
        if (found.add((long) waiting.getFirst())) {
          return true;
        }
        if (waiting.size() == 1) {
          // The last one stays, so that a repeated mark is not reported as missing.
          break;
        }
        waiting.removeFirst();
      }
    }
    return fits;
  }
}
