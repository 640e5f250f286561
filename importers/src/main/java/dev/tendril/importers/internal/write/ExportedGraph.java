package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Ids;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is being exported, as writers walk it, and the tally of what they cannot write. */
public final class ExportedGraph {
  interface NodeVisitor {
    void visit(int node) throws IOException;
  }

  interface EdgeVisitor {
    void visit(StoredEdge edge) throws IOException;
  }

  /** A property of a node or an edge. */
  record Fact(int key, Literal value, int graph) {}

  private static final int STEPS_BETWEEN_CHECKS = 1 << 12;

  final Snapshot snapshot;
  private final BitSet nodes = new BitSet();
  private final BitSet linked = new BitSet();
  private final Rows values;
  private final int[] edgeKeys;
  private final boolean holdsGraphs;
  final Monitor monitor;
  private final Map<String, Long> losses = new LinkedHashMap<>();
  private final BitSet renamed = new BitSet();

  /** Where graphs are merged, the edges that remain: one of each statement that several hold. */
  private @Nullable LongOpenHashSet merged;

  private long edgeCount;
  private long undirectedCount;
  private long steps;

  public ExportedGraph(
      Snapshot snapshot, @Nullable BitSet chosen, boolean holdsGraphs, Monitor monitor)
      throws IOException {
    this.snapshot = snapshot;
    this.holdsGraphs = holdsGraphs;
    this.monitor = monitor;
    this.values =
        snapshot.values(holdsGraphs ? Selection.ALL.perGraph() : Selection.ALL, Direction.OUT);
    this.edgeKeys = snapshot.edgePropertyKeys();
    (chosen == null ? IntStream.range(0, snapshot.nodeLimit()) : chosen.stream())
        .filter(snapshot::hasNode)
        .forEach(nodes::set);
    if (!holdsGraphs && snapshot.graphLimit() > 1) {
      mergeGraphs();
    }
    forEachEdge(
        edge -> {
          edgeCount++;
          undirectedCount += edge.undirected() ? 1 : 0;
          linked.set(edge.source());
          linked.set(edge.target());
        });
  }

  private void mergeGraphs() throws IOException {
    LongOpenHashSet kept = new LongOpenHashSet();
    Rows once = snapshot.edges(Selection.ALL, Direction.OUT);
    forEachNode(
        node -> {
          for (int i = 0, degree = once.moveTo(node); i < degree; i++) {
            kept.add(once.edge(i));
          }
        });
    merged = kept;
    lose("Named graphs merged into one", namedGraphs().size());
  }

  /** Returns the named graphs that have statements about these nodes. */
  IntList namedGraphs() {
    return IntArrayList.toList(
        IntStream.range(1, snapshot.graphLimit())
            .filter(
                graph ->
                    snapshot.statementCount(graph) > 0
                        && Arrays.stream(snapshot.sourcesIn(graph)).anyMatch(nodes::get)));
  }

  boolean holdsGraphs() {
    return holdsGraphs;
  }

  boolean contains(int node) {
    return node >= 0 && nodes.get(node);
  }

  boolean isLinked(int node) {
    return linked.get(node);
  }

  public int nodeCount() {
    return nodes.cardinality();
  }

  public long edgeCount() {
    return edgeCount;
  }

  long undirectedCount() {
    return undirectedCount;
  }

  /** Tells whether there are edges and all are undirected. */
  boolean isUndirected() {
    return edgeCount > 0 && undirectedCount == edgeCount;
  }

  void forEachNode(NodeVisitor visitor) throws IOException {
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      step("Exporting nodes", node, nodes.length());
      visitor.visit(node);
    }
  }

  /** Visits the edges in the order they were added. */
  void forEachEdge(EdgeVisitor visitor) throws IOException {
    long done = 0;
    for (Iterator<StoredEdge> all = snapshot.allEdges(); all.hasNext(); ) {
      StoredEdge edge = all.next();
      step("Exporting edges", done++, snapshot.edgeCount());
      if (nodes.get(edge.source())
          && nodes.get(edge.target())
          && (merged == null || merged.contains(edge.id()))) {
        visitor.visit(edge);
      }
    }
  }

  void step(String phase, long done, long total) {
    if (steps++ % STEPS_BETWEEN_CHECKS == 0) {
      monitor.checkCancelled();
      monitor.progress(phase, done, total);
    }
  }

  /** Returns a node's values, by ascending key. */
  List<Fact> facts(int node) {
    int count = values.moveTo(node);
    List<Fact> facts = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      facts.add(
          new Fact(
              values.predicate(i),
              snapshot.literal(values.get(i)),
              holdsGraphs ? values.graph(i) : DEFAULT_GRAPH));
    }
    return facts;
  }

  List<Fact> facts(StoredEdge edge) {
    List<Fact> facts = new ArrayList<>();
    for (int key : edgeKeys) {
      Literal value = snapshot.edgeProperty(edge.id(), key);
      if (value != null) {
        facts.add(new Fact(key, value, edge.graph()));
      }
    }
    return facts;
  }

  /** Returns a node's id, spelled as a full IRI if the format cannot take its usual one. */
  String id(int node, Predicate<String> fits) {
    return id(snapshot.node(node), fits);
  }

  String id(Node node, Predicate<String> fits) {
    if (node instanceof Name name) {
      String id = Ids.of(name, snapshot.prefixes());
      return fits.test(id) ? id : name.toIri();
    }
    if (node instanceof Iri) {
      for (String id : List.of(Ids.of(node, snapshot.prefixes()), node.toString())) {
        if (fits.test(id) && Ids.node(id, snapshot.prefixes()).equals(node)) {
          return id;
        }
      }
    }
    // Predicates and graph names that are no nodes count as one.
    int slot = snapshot.nodeId(node) + 1;
    lose("Blank nodes and malformed IRIs written as names", renamed.get(slot) ? 0 : 1);
    renamed.set(slot);
    Name standIn = new Name(node.toString());
    while (snapshot.nodeId(standIn) != ABSENT) {
      standIn = new Name(standIn + "_");
    }
    return id(standIn, fits);
  }

  /** Returns what names an edge's predicate, or null for an edge without a label. */
  @Nullable String label(int predicate, Predicate<String> fits) {
    Node node = snapshot.predicate(predicate);
    if (node.equals(Vocabulary.EDGE)) {
      return null;
    }
    return node.equals(Vocabulary.SUBCLASS_OF)
        ? "is_a"
        : id(node, fits.and(id -> !id.isEmpty() && !id.equals("is_a")));
  }

  /** Returns the name of a property. */
  String key(int predicate, Predicate<String> fits) {
    Node node = snapshot.predicate(predicate);
    return node.equals(Vocabulary.LABEL)
        ? "label"
        : id(node, fits.and(id -> !id.isEmpty() && !id.equals("label")));
  }

  @Nullable String metadata(String... path) {
    return snapshot.metadata().get(GraphMetadata.path(path));
  }

  public void lose(String what, long count) {
    if (count > 0) {
      losses.merge(what, count, Long::sum);
    }
  }

  /** Reports kinds of metadata as lost: {@code graph}, {@code key} or {@code group}. */
  void loseMetadata(String... kinds) {
    for (String kind : kinds) {
      lose(
          switch (kind) {
            case "graph" -> "The graph's own name, description and attributes left out";
            case "key" -> "Descriptions and defaults of properties left out";
            default -> "Groups and clusters left out";
          },
          snapshot.metadata().keySet().stream()
              .filter(
                  key ->
                      key.startsWith(kind + "/")
                          && (!kind.equals("group") || key.endsWith("/members")))
              .count());
    }
  }

  void loseIsolatedNodes() {
    lose("Nodes without an edge left out", nodeCount() - linked.cardinality());
  }

  void loseNodeProperties(String advice) throws IOException {
    forEachNode(node -> lose("Values of nodes' properties left out" + advice, values.moveTo(node)));
  }

  public List<String> losses() {
    return losses.entrySet().stream()
        .map(loss -> String.format(Locale.ROOT, "%s: %,d.", loss.getKey(), loss.getValue()))
        .toList();
  }
}
