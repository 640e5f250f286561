package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.Canonical;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Library;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph as RDF sees it: names as IRIs, parallel edges once, undirected ones as written.
 */
public final class RdfWriter {
  private record Pair(int predicate, Term object) {}

  private final ExportedGraph graph;
  private final Snapshot snapshot;
  private final RdfOutput output;
  private final Rows edges;
  private final Map<Integer, Iri> predicates = new HashMap<>();

  private RdfWriter(ExportedGraph graph, RdfOutput output) {
    this.graph = graph;
    this.snapshot = graph.snapshot;
    this.output = output;
    this.edges =
        snapshot.edges(
            graph.holdsGraphs() ? Selection.ALL.perGraph() : Selection.ALL, Direction.OUT);
  }

  public static void writeTriples(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new RdfWriter(graph, new NQuadsOutput(out)).write();
  }

  public static void writeQuads(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    Canonical canonical = options.canonical().orElse(null);
    if (canonical != null) {
      Library.TITANIUM.require("Canonical N-Quads");
    }
    RdfOutput output =
        canonical != null
            ? new CanonicalOutput(canonical, out, graph.monitor)
            : new NQuadsOutput(out);
    new RdfWriter(graph, output).write();
  }

  public static void writeTurtle(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new RdfWriter(graph, RioOutput.turtle(out, graph)).write();
  }

  public static void writeTrig(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new RdfWriter(graph, RioOutput.trig(out, graph)).write();
  }

  public static void writeXml(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new RdfWriter(graph, RioOutput.xml(out, graph)).write();
  }

  public static void writeJsonLd(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new RdfWriter(graph, new JsonLdOutput(out)).write();
  }

  private void write() throws IOException {
    graph.forEachNode(node -> describe(node, DEFAULT_GRAPH, null));
    for (int id : graph.holdsGraphs() ? graph.namedGraphs().toIntArray() : new int[0]) {
      Node name = snapshot.graph(id);
      int asNode = snapshot.nodeId(name);
      Node written =
          name instanceof Blank ? new Blank(asNode == ABSENT ? "g" + id : "b" + asNode) : iri(name);
      for (int node : snapshot.sourcesIn(id)) {
        graph.step("Exporting named graphs", id, snapshot.graphLimit());
        if (graph.contains(node)) {
          describe(node, id, written);
        }
      }
    }
    output.finish();
    graph.forEachNode(
        node ->
            graph.lose(
                "Nodes in no statement left out",
                graph.isLinked(node) || !graph.facts(node).isEmpty() ? 0 : 1));
    if (snapshot.edgePropertyKeys().length > 0) {
      graph.forEachEdge(
          edge -> graph.lose("Values of edges' properties left out", graph.facts(edge).size()));
    }
    graph.lose("Undirected edges written in one direction", graph.undirectedCount());
    graph.loseMetadata("graph", "key", "group");
  }

  private void describe(int node, int graphId, @Nullable Node graphName) throws IOException {
    Set<Pair> pairs = new LinkedHashSet<>();
    for (int i = 0, degree = edges.moveTo(node); i < degree; i++) {
      if (edges.isSource(i)
          && graph.contains(edges.get(i))
          && (!graph.holdsGraphs() || edges.graph(i) == graphId)) {
        boolean isNew = pairs.add(new Pair(edges.predicate(i), node(edges.get(i))));
        graph.lose("Parallel edges merged", isNew ? 0 : 1);
      }
    }
    for (ExportedGraph.Fact fact : graph.facts(node)) {
      if (fact.graph() == graphId) {
        pairs.add(new Pair(fact.key(), literal(fact.value())));
      }
    }
    List<Pair> sorted = new ArrayList<>(pairs);
    sorted.sort(Comparator.comparingInt(Pair::predicate));
    Node subject = node(node);
    for (Pair pair : sorted) {
      Iri predicate =
          predicates.computeIfAbsent(pair.predicate(), id -> iri(snapshot.predicate(id)));
      output.write(subject, predicate, pair.object(), graphName);
    }
  }

  private Node node(int id) {
    return snapshot.isBlank(id) ? new Blank("b" + id) : iri(snapshot.node(id));
  }

  private Literal literal(Literal value) {
    if (value.language().isEmpty()) {
      return value.isText()
          ? value
          : Literal.typed(value.text(), iri(new Iri(value.datatype())).text());
    }
    boolean wellFormed = RdfSyntax.isLanguageTag(value.language());
    graph.lose("Malformed language tags left out", wellFormed ? 0 : 1);
    return wellFormed ? value : Literal.of(value.text());
  }

  private Iri iri(Node node) {
    if (node instanceof Name name) {
      return new Iri(name.toIri());
    }
    if (node instanceof Iri iri && RdfSyntax.isIri(iri.text())) {
      return iri;
    }
    graph.lose("Uses of malformed IRIs, which were percent-encoded", 1);
    String escaped =
        Stream.of(node.text().split("#", 2))
            .map(RdfSyntax::escape)
            .collect(Collectors.joining("#"));
    return new Iri(RdfSyntax.isIri(escaped) ? escaped : new Name(node.toString()).toIri());
  }
}
