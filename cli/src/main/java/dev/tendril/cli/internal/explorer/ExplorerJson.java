package dev.tendril.cli.internal.explorer;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tendril.cli.internal.output.ResultTable;
import dev.tendril.cli.internal.query.ShortNames;
import dev.tendril.engine.Edge;
import dev.tendril.engine.EdgeCursor;
import dev.tendril.engine.EdgeValue;
import dev.tendril.engine.Elements;
import dev.tendril.engine.Graph;
import dev.tendril.engine.PathValue;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Statistics;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the parts of one snapshot that the page shows, cut to what it can show. */
public final class ExplorerJson {
  public static final int MOST_ROWS = 1000;

  private static final int MOST_NODES = 300;
  private static final int MOST_EDGES = 1500;
  private static final int MOST_VALUES = 200;
  private static final int EDGES_AT_A_TIME = 30;
  private static final int MOST_CAPTIONS_IN_A_CELL = 12;
  private static final int LONGEST_TEXT = 2000;

  /** Beyond this many edges, asking a node for each drawn neighbour beats reading them all. */
  private static final int HUB = 2000;

  private final Graph graph;
  private final JsonGenerator out;
  private final Elements elements;
  private final QueryOptions options;
  private final Captions captions;

  public ExplorerJson(Graph graph, QueryOptions options, JsonGenerator out) {
    this.graph = graph;
    this.options = options;
    this.out = out;
    elements = graph.elements();
    captions = new Captions(graph, options);
  }

  public void summary() throws IOException {
    Statistics statistics = graph.statistics();
    out.writeNumberField("nodes", statistics.nodes());
    out.writeNumberField("edges", statistics.edges());
  }

  /** Writes the nodes that {@code typed} may mean, each with the text that matched. */
  public void matches(String typed) throws IOException {
    out.writeArrayFieldStart("nodes");
    for (Map.Entry<Node, String> match :
        NodeSearch.find(typed, graph, captions, options).entrySet()) {
      out.writeStartObject();
      nodeFields(match.getKey());
      text("match", match.getValue());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  /**
   * Writes rows, the nodes in them, and their edges, or if they hold none, the edges among those
   * nodes.
   */
  public void result(List<String> columns, List<List<ResultTable.Cell>> rows, List<String> notices)
      throws IOException {
    strings("columns", columns);
    Set<Node> nodes = new LinkedHashSet<>();
    Set<Long> returned = new HashSet<>();
    out.writeArrayFieldStart("rows");
    for (List<ResultTable.Cell> row : rows) {
      out.writeStartArray();
      for (int i = 0; i < row.size(); i++) {
        ResultTable.Cell cell = row.get(i);
        gather(cell.compound(), nodes, returned);
        out.writeStartObject();
        text("text", cell.text());
        out.writeBooleanField("numeric", cell.number() != null);
        out.writeBooleanField("compound", cell.compound() != null);
        if (cell.term() instanceof Node node && elements.find(node).isPresent()) {
          out.writeNumberField("id", id(node));
          text("caption", captions.of(node));
          if (!columns.get(i).equals("predicate")) {
            nodes.add(node);
          }
        } else if (cell.compound() instanceof EdgeValue edge) {
          text("caption", captionsOf(List.of(edge.source(), edge.target())));
        } else if (cell.compound() instanceof PathValue path) {
          text("caption", captionsOf(path.terms()));
        }
        out.writeEndObject();
      }
      out.writeEndArray();
    }
    out.writeEndArray();
    strings("notices", notices);
    out.writeBooleanField("holdsEdges", !returned.isEmpty());
    drawing(nodes, returned);
  }

  private String captionsOf(List<Term> terms) {
    return terms.stream()
        .limit(MOST_CAPTIONS_IN_A_CELL)
        .map(term -> term instanceof Node node ? captions.of(node) : term.text())
        .collect(
            Collectors.joining(" › ", "", terms.size() > MOST_CAPTIONS_IN_A_CELL ? " › …" : ""));
  }

  /** Collects the nodes and edges inside a cell. */
  private void gather(@Nullable Object value, Set<Node> nodes, Set<Long> edges) {
    if (value instanceof Node node
        && nodes.size() <= MOST_NODES
        && elements.find(node).isPresent()) {
      nodes.add(node);
    } else if (value instanceof EdgeValue edge) {
      edges.add(edge.handle().id());
      gather(List.of(edge.source(), edge.target()), nodes, edges);
    } else if (value instanceof PathValue path) {
      gather(List.of(path.terms(), path.edges()), nodes, edges);
    } else if (value instanceof Map<?, ?> map) {
      gather(map.values(), nodes, edges);
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> gather(item, nodes, edges));
    }
  }

  private void drawing(Set<Node> all, Set<Long> returned) throws IOException {
    Set<Node> nodes =
        all.stream().limit(MOST_NODES).collect(Collectors.toCollection(LinkedHashSet::new));
    Set<Edge> edges = new LinkedHashSet<>();
    for (Node source : nodes) {
      EdgeCursor leaving = elements.edgesFrom(source);
      Stream<Edge> among =
          leaving.size() > HUB
              ? nodes.stream().flatMap(target -> elements.edgesBetween(source, target).stream())
              : leaving.stream()
                  .filter(edge -> nodes.contains(edge.source()) && nodes.contains(edge.target()));
      among
          .filter(
              edge ->
                  !edges.contains(edge)
                      && (returned.isEmpty() || returned.contains(edge.handle().id())))
          .limit(MOST_EDGES + 1L - edges.size())
          .forEach(edges::add);
    }
    nodes(nodes);
    edges(edges.stream().limit(MOST_EDGES).toList());
    List<String> cuts = new ArrayList<>();
    if (all.size() > MOST_NODES) {
      cuts.add("Only the first " + MOST_NODES + " nodes are drawn.");
    }
    if (edges.size() > MOST_EDGES) {
      cuts.add(String.format(Locale.ROOT, "Only %,d edges are drawn.", MOST_EDGES));
    }
    strings("cuts", cuts);
  }

  /** Writes a node first, its properties, and the next few of its edges with their ends. */
  public void neighbourhood(Node node, int skip) throws IOException {
    List<Edge> edges = nextEdges(node, skip);
    nodes(
        Stream.concat(
                Stream.of(node),
                edges.stream().flatMap(edge -> Stream.of(edge.source(), edge.target())))
            .distinct()
            .toList());
    edges(edges);
    out.writeNumberField("degree", elements.edgesAt(node).size());
    List<Map.Entry<Node, Literal>> values =
        elements.predicates().stream()
            .flatMap(key -> elements.values(node, key).stream().map(value -> Map.entry(key, value)))
            .toList();
    properties(values.subList(0, Math.min(values.size(), MOST_VALUES)));
    out.writeNumberField("propertyCount", values.size());
  }

  /** An ontology's bookkeeping, mostly blank nodes, comes only after a term's other edges. */
  private List<Edge> nextEdges(Node node, int skip) {
    List<Edge> next = edgesAt(node, false).skip(skip).limit(EDGES_AT_A_TIME).toList();
    return next.isEmpty()
        ? edgesAt(node, true)
            .skip(skip - edgesAt(node, false).count())
            .limit(EDGES_AT_A_TIME)
            .toList()
        : next;
  }

  /** Outgoing edges come first, so that a term's parents show however many children it has. */
  private Stream<Edge> edgesAt(Node node, boolean bookkeeping) {
    return Stream.concat(
            elements.edgesFrom(node).stream(),
            elements.edgesTo(node).stream()
                .filter(edge -> !edge.isUndirected() && !edge.source().equals(node)))
        .filter(
            edge ->
                bookkeeping
                    == (edge.source() instanceof Blank
                        || edge.target() instanceof Blank
                        || edge.target().text().equals(Vocabulary.OWL + "Class")));
  }

  private void nodes(Collection<Node> nodes) throws IOException {
    out.writeArrayFieldStart("nodes");
    for (Node node : nodes) {
      out.writeStartObject();
      nodeFields(node);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private void nodeFields(Node node) throws IOException {
    out.writeNumberField("id", id(node));
    text("text", graph.print(node));
    text("caption", captions.of(node));
    strings("labels", elements.labels(node));
  }

  private void edges(List<Edge> edges) throws IOException {
    out.writeArrayFieldStart("edges");
    for (Edge edge : edges) {
      out.writeStartObject();
      out.writeStringField("id", "e" + edge.handle().id());
      out.writeNumberField("source", id(edge.source()));
      out.writeNumberField("target", id(edge.target()));
      text("label", ShortNames.of(edge.predicate(), graph));
      out.writeBooleanField("directed", !edge.isUndirected());
      properties(edge.properties().entrySet());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private void properties(Collection<Map.Entry<Node, Literal>> properties) throws IOException {
    out.writeArrayFieldStart("properties");
    for (Map.Entry<Node, Literal> property : properties) {
      out.writeStartObject();
      text("key", ShortNames.of(property.getKey(), graph));
      text("value", property.getValue().text());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private int id(Node node) {
    return elements.find(node).orElseThrow().id();
  }

  private void text(String field, String text) throws IOException {
    out.writeStringField(
        field, text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "… (cut)" : text);
  }

  private void strings(String field, List<String> strings) throws IOException {
    out.writeFieldName(field);
    out.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }
}
