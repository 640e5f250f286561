package dev.tendril.engine;

import dev.tendril.engine.internal.stored.Inferred;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How much a graph holds. A statement counts once for each named graph it stands in. */
public final class Statistics {
  /** How many edges and values have one predicate. */
  public record Use(Node predicate, long edges, long values) {}

  /**
   * What the last {@code CALL reason} has stored.
   *
   * @param current false if an edge or a value has changed since, so that it should run again
   */
  public record Reasoning(String profile, long statements, boolean current) {}

  private final int nodes;
  private final @Nullable Reasoning reasoning;
  private final int namedGraphs;
  private final List<Use> predicates;
  private final List<Node> edgeProperties;
  private final Prefixes prefixes;

  Statistics(Snapshot snapshot) {
    nodes = snapshot.nodeCount();
    namedGraphs =
        (int)
            IntStream.range(1, snapshot.graphLimit())
                .filter(id -> snapshot.statementCount(id) > 0)
                .count();
    predicates =
        IntStream.range(0, snapshot.predicateLimit())
            .mapToObj(
                id ->
                    new Use(
                        snapshot.predicate(id), snapshot.edgeCount(id), snapshot.valueCount(id)))
            .filter(use -> use.edges() + use.values() > 0)
            .sorted(Comparator.comparingLong(use -> -use.edges() - use.values()))
            .toList();
    edgeProperties =
        Arrays.stream(snapshot.edgePropertyKeys()).mapToObj(snapshot::predicate).toList();
    prefixes = snapshot.prefixes();
    Map<String, String> metadata = snapshot.metadata();
    String profile = metadata.get(Inferred.PROFILE);
    reasoning =
        profile == null
            ? null
            : new Reasoning(
                profile, Inferred.count(snapshot), metadata.containsKey(Inferred.CURRENT));
  }

  public int nodes() {
    return nodes;
  }

  /** Counts the statements between nodes. */
  public long edges() {
    return predicates.stream().mapToLong(Use::edges).sum();
  }

  /** Counts the statements from a node to a literal. */
  public long values() {
    return predicates.stream().mapToLong(Use::values).sum();
  }

  /** Counts the named graphs that are not empty. */
  public int namedGraphs() {
    return namedGraphs;
  }

  /** Returns the predicates in use, the most frequent first. */
  public List<Use> predicates() {
    return predicates;
  }

  /** Returns the keys that edges' properties may have. */
  public List<Node> edgeProperties() {
    return edgeProperties;
  }

  /** Returns the prefixes that files or users declared, with their namespaces. */
  public SortedMap<String, String> prefixes() {
    return prefixes.declared();
  }

  /** Returns the OBO id spaces in use, such as {@code GO}. */
  public SortedSet<String> idSpaces() {
    return prefixes.idSpaces();
  }

  /** Returns what has been inferred, unless {@code CALL reason} has not run or was cleared. */
  public Optional<Reasoning> reasoning() {
    return Optional.ofNullable(reasoning);
  }
}
