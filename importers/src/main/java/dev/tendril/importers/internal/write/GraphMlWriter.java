package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.GraphMetadata.Group;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.importers.internal.graph.GraphMlReader;
import dev.tendril.importers.internal.write.Columns.Cell;
import dev.tendril.importers.internal.write.Columns.Column;
import dev.tendril.importers.internal.write.ExportedGraph.Fact;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.StoredEdge;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes GraphML, with a graph element for each named graph and a nested one for each group. */
public final class GraphMlWriter {
  private static final Set<String> RESERVED =
      Set.of("predicate", "labelE", "NodeLabels", "EdgeLabels");

  /** A top-level graph element: the nodes that it declares, and for a named graph its edges. */
  private record Part(int id, IntSet nodes, LongList edges) {}

  private record GraphKey(String name, ValueType type) {}

  private final ExportedGraph graph;
  private final SortedMap<String, String> metadata;
  private final XmlOutput xml;
  private final SortedMap<Integer, Part> parts = new TreeMap<>();
  private final Columns nodeColumns = new Columns();
  private final Columns edgeColumns;
  private final Map<Column, String> keyIds = new HashMap<>();
  private final Map<GraphKey, String> graphKeyIds = new HashMap<>();
  private final Map<Integer, Group> groups = new HashMap<>();
  private final BitSet grouped = new BitSet();
  private boolean labelled;

  private GraphMlWriter(ExportedGraph graph, Writer out) throws IOException {
    this.graph = graph;
    this.metadata = graph.snapshot.metadata();
    this.xml = new XmlOutput(out, graph);
    this.edgeColumns = Columns.of(Owner.EDGE, graph);
  }

  public static void write(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    GraphMlWriter writer = new GraphMlWriter(graph, out);
    writer.survey();
    writer.document();
  }

  private void survey() throws IOException {
    graph.forEachEdge(
        edge -> {
          Part part = part(edge.graph());
          part.nodes().add(edge.source());
          part.nodes().add(edge.target());
          if (edge.graph() != DEFAULT_GRAPH) {
            part.edges().add(edge.id());
          }
          labelled = labelled || graph.label(edge.predicate(), XmlText::fits) != null;
        });
    graph.forEachNode(
        node -> graph.facts(node).forEach(fact -> part(fact.graph()).nodes().add(node)));
    Part first = part(parts.isEmpty() ? DEFAULT_GRAPH : parts.firstKey());
    graph.forEachNode(
        node -> {
          if (!graph.isLinked(node) && graph.facts(node).isEmpty()) {
            first.nodes().add(node);
          }
        });
    for (Part part : parts.values()) {
      for (int node : sorted(part)) {
        nodeColumns.add(facts(node, part));
      }
    }
    for (Group group : GraphMetadata.groups(metadata)) {
      if (graph.contains(group.node())) {
        groups.put(group.node(), group);
        group.members().intStream().filter(graph::contains).forEach(grouped::set);
      } else if (group.members().intStream().anyMatch(graph::contains)) {
        graph.lose("Groups and clusters left out, since GraphML needs a node for each", 1);
      }
    }
  }

  private Part part(int id) {
    return parts.computeIfAbsent(
        id, unused -> new Part(id, new IntOpenHashSet(), new LongArrayList()));
  }

  private static int[] sorted(Part part) {
    return part.nodes().intStream().sorted().toArray();
  }

  private List<Fact> facts(int node, Part part) {
    return graph.facts(node).stream().filter(fact -> fact.graph() == part.id()).toList();
  }

  private String metadataName(Part part) {
    return part.id() == DEFAULT_GRAPH
        ? GraphMetadata.DEFAULT
        : graph.snapshot.graph(part.id()).toString();
  }

  private void document() throws IOException {
    xml.open("graphml");
    xml.attribute("xmlns", "http://graphml.graphdrawing.org/xmlns");
    xml.attribute("xmlns:tendril", GraphMlReader.OWN_NAMESPACE);
    if (labelled) {
      openKey("predicate", "edge", "predicate", ValueType.STRING, ValueType.STRING);
      xml.close();
    }
    declare(Owner.NODE, nodeColumns);
    declare(Owner.EDGE, edgeColumns);
    for (Part part : parts.values()) {
      declare(GraphMetadata.attributes(metadata, metadataName(part)));
    }
    for (Group group : groups.values()) {
      declare(group.attributes());
    }
    for (Part part : parts.values()) {
      topGraph(part);
    }
    xml.close();
  }

  private void declare(Owner owner, Columns columns) throws IOException {
    for (Column column : columns.all()) {
      String name = graph.key(column.key, key -> XmlText.fits(key) && !RESERVED.contains(key));
      keyIds.put(column, "d" + keyIds.size());
      openKey("d" + (keyIds.size() - 1), owner.toString(), name, column.plainType(), column.type);
      xml.element("desc", graph.metadata("key", owner.toString(), name, "description"));
      String spelled = graph.metadata("key", owner.toString(), name, "default");
      Literal fallback = spelled == null ? null : GraphMetadata.literal(spelled);
      if (fallback != null
          && columns.isFull(column)
          && ValueType.of(fallback).equals(column.type)) {
        xml.element("default", fallback.text());
      } else if (fallback != null) {
        graph.lose("Defaults left out, which would have filled in missing values", 1);
      }
      xml.close();
    }
  }

  private void declare(Map<String, Literal> attributes) throws IOException {
    for (Map.Entry<String, Literal> attribute : attributes.entrySet()) {
      ValueType type = ValueType.of(attribute.getValue());
      String id = "g" + graphKeyIds.size();
      if (graphKeyIds.putIfAbsent(new GraphKey(attribute.getKey(), type), id) == null) {
        openKey(
            id,
            "graph",
            attribute.getKey(),
            type.detail().isEmpty() ? type : ValueType.STRING,
            type);
        xml.close();
      }
    }
  }

  private void openKey(String id, String domain, String name, ValueType plain, ValueType exact)
      throws IOException {
    xml.open("key");
    xml.attribute("id", id);
    xml.attribute("for", domain);
    xml.attribute("attr.name", name);
    xml.attribute("attr.type", plain.toString());
    if (!exact.equals(plain)) {
      xml.attribute("tendril:type", exact.toString());
    }
  }

  private void topGraph(Part part) throws IOException {
    boolean named = part.id() != DEFAULT_GRAPH;
    String name = metadataName(part);
    String id =
        named
            ? graph.id(
                graph.snapshot.graph(part.id()), text -> !text.isEmpty() && XmlText.fits(text))
            : graph.metadata("graph", name, "name");
    openGraph(id);
    if (named || parts.size() > 1) {
      xml.attribute("tendril:graph", named ? "named" : "default");
    }
    xml.element("desc", graph.metadata("graph", name, "description"));
    graphData(GraphMetadata.attributes(metadata, name));
    int[] nodes = sorted(part);
    for (int node : nodes) {
      if (!grouped.get(node)) {
        node(node, part, 0);
      }
    }
    for (int node : nodes) {
      node(node, part, 0);
    }
    for (int i = 0; i < part.edges().size(); i++) {
      graph.step("Exporting edges", i, part.edges().size());
      edge(requireNonNull(graph.snapshot.edge(part.edges().getLong(i))));
    }
    if (!named) {
      graph.forEachEdge(
          edge -> {
            if (edge.graph() == DEFAULT_GRAPH) {
              edge(edge);
            }
          });
    }
    xml.close();
  }

  private void openGraph(@Nullable String id) throws IOException {
    xml.open("graph");
    if (id != null) {
      xml.attribute("id", id);
    }
    xml.attribute("edgedefault", graph.isUndirected() ? "undirected" : "directed");
  }

  private void graphData(Map<String, Literal> attributes) throws IOException {
    for (Map.Entry<String, Literal> attribute : attributes.entrySet()) {
      GraphKey key = new GraphKey(attribute.getKey(), ValueType.of(attribute.getValue()));
      data(requireNonNull(graphKeyIds.get(key)), attribute.getValue().text());
    }
  }

  /** Writes a node that the part has yet to declare, and inside it the members of its group. */
  private void node(int node, Part part, int depth) throws IOException {
    if (!part.nodes().remove(node)) {
      return;
    }
    graph.step("Exporting nodes", node, graph.snapshot.nodeLimit());
    String id = graph.id(node, XmlText::fits);
    Group group = 2 * depth + 4 < InputLimits.NESTING ? groups.get(node) : null;
    xml.open("node");
    xml.attribute("id", id);
    if (group != null) {
      xml.attribute("yfiles.foldertype", "group"); // NetworkX looks inside only these
    }
    data(nodeColumns.cells(facts(node, part)));
    if (group != null) {
      openGraph(id + ":");
      graphData(group.attributes());
      for (int member : group.members().toIntArray()) {
        node(member, part, depth + 1);
      }
      xml.close();
    }
    xml.close();
  }

  private void edge(StoredEdge edge) throws IOException {
    xml.open("edge");
    xml.attribute("source", graph.id(edge.source(), XmlText::fits));
    xml.attribute("target", graph.id(edge.target(), XmlText::fits));
    if (edge.undirected() && !graph.isUndirected()) {
      xml.attribute("directed", "false");
    }
    String label = graph.label(edge.predicate(), XmlText::fits);
    if (label != null) {
      data("predicate", label);
    }
    data(edgeColumns.cells(graph.facts(edge)));
    xml.close();
  }

  private void data(List<Cell> cells) throws IOException {
    for (Cell cell : cells) {
      data(requireNonNull(keyIds.get(cell.column())), cell.value().text());
    }
  }

  private void data(String key, String text) throws IOException {
    xml.open("data");
    xml.attribute("key", key);
    if (text.isEmpty()) {
      xml.attribute("tendril:empty", "true");
    }
    xml.close(text);
  }
}
