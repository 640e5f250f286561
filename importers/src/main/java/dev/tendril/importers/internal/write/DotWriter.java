package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.GraphMetadata.Group;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.write.Columns.Cell;
import dev.tendril.importers.internal.write.Columns.Column;
import dev.tendril.importers.internal.write.ExportedGraph.Fact;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.StoredEdge;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes DOT so that Graphviz draws every text as it is, with the marks that options ask for. */
public final class DotWriter {
  /**
   * What Graphviz would not draw as written: escapes, entities, controls, a leading percent sign.
   */
  private static final Pattern SPECIAL =
      Pattern.compile("[\\\\\"\\x00-\\x08\\x0B-\\x1F]|&(?=#?\\w+;)|^%");

  private static final Pattern BARE =
      Pattern.compile(
          "(?!(?i:node|edge|graph|digraph|subgraph|strict)$)[A-Za-z_]\\w{0,99}|-?\\d{1,99}(\\.\\d{1,99})?");

  /** Graphviz reads no string above 16 KiB, but joins any number of them. */
  private static final int PIECE_CODE_POINTS = 2_000;

  private static final Map<String, String> HIGHLIGHT =
      new TreeMap<>(Map.of("color", "red", "penwidth", "2"));

  private final ExportedGraph graph;
  private final ExportOptions options;
  private final Writer out;
  private final Map<Column, List<String>> names = new HashMap<>();
  private final Set<Node> highlighted;
  private final Set<List<Node>> steps = new HashSet<>();
  private final Map<Node, String> numbers = new HashMap<>();

  private DotWriter(ExportedGraph graph, ExportOptions options, Writer out) {
    this.graph = graph;
    this.options = options;
    this.out = out;
    this.highlighted = new HashSet<>(options.highlighted());
    for (List<Node> path : options.paths()) {
      highlighted.addAll(path);
      for (int i = 1; i < path.size(); i++) {
        steps.add(path.subList(i - 1, i + 1));
      }
    }
    for (int i = 0; i < options.numbered().size(); i++) {
      numbers.merge(options.numbered().get(i), Integer.toString(i + 1), (a, b) -> a + ", " + b);
    }
  }

  public static void write(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new DotWriter(graph, options, out).document();
    graph.loseMetadata("key");
  }

  private void document() throws IOException {
    String name = graph.metadata("graph", GraphMetadata.DEFAULT, "name");
    out.write(
        (graph.isUndirected() ? "graph " : "digraph ") + (name == null ? "" : quote(name) + " "));
    out.write("{\n  tendril_escaped=true;\n");
    String description = graph.metadata("graph", GraphMetadata.DEFAULT, "description");
    if (description != null) {
      setting("tendril_description", description, 1);
    }
    settings(GraphMetadata.attributes(graph.snapshot.metadata(), GraphMetadata.DEFAULT), 1);
    Columns nodeColumns = declare(Owner.NODE, List.of());
    // Graphviz takes edges with the same key for one.
    Columns edgeColumns =
        declare(
            Owner.EDGE,
            graph.undirectedCount() > 0 && !graph.isUndirected()
                ? List.of("predicate", "key", "dir")
                : List.of("predicate", "key"));
    graph.forEachNode(node -> node(node, nodeColumns));
    List<Group> groups =
        options.clusters().isEmpty()
            ? GraphMetadata.groups(graph.snapshot.metadata())
            : askedClusters();
    Map<Optional<String>, List<Group>> children =
        groups.stream()
            .collect(Collectors.groupingBy(group -> Optional.ofNullable(group.parent())));
    clusters(children, null, 1);
    LongSet marked = EdgeMarks.find(graph, options.highlightedEdges());
    graph.forEachEdge(edge -> edge(edge, edgeColumns, marked.contains(edge.id())));
    out.write("}\n");
  }

  private Columns declare(Owner owner, List<String> reserved) throws IOException {
    Columns columns = Columns.of(owner, graph);
    AttributeNames attributes = new AttributeNames(graph, owner, reserved);
    for (Column column : columns.all()) {
      // An attribute has one value, so a node's further ones get attributes of their own.
      names.put(
          column,
          IntStream.range(0, column.depth)
              .mapToObj(
                  index ->
                      attributes.claim(
                          column, name -> name, column.isEvident() && column.depth == 1))
              .toList());
    }
    for (Map.Entry<String, String> declaration : attributes.declarations().entrySet()) {
      setting(declaration.getKey(), declaration.getValue(), 1);
    }
    return columns;
  }

  private void settings(Map<String, Literal> attributes, int depth) throws IOException {
    for (Map.Entry<String, Literal> attribute : attributes.entrySet()) {
      if (!attribute.getKey().equals("charset")) {
        setting(attribute.getKey(), attribute.getValue().text(), depth);
      }
    }
  }

  private void setting(String name, String value, int depth) throws IOException {
    out.write("  ".repeat(depth) + quote(name) + "=" + quote(value) + ";\n");
  }

  private void node(int node, Columns columns) throws IOException {
    Map<String, String> attributes = attributes(columns, graph.facts(node));
    Node term = graph.snapshot.node(node);
    if (highlighted.contains(term)) {
      attributes.putAll(HIGHLIGHT);
    }
    if (numbers.containsKey(term)) {
      attributes.put("xlabel", numbers.get(term));
    }
    statement(id(node), attributes);
  }

  private void edge(StoredEdge edge, Columns columns, boolean marked) throws IOException {
    Map<String, String> attributes = attributes(columns, graph.facts(edge));
    String label = graph.label(edge.predicate(), text -> true);
    if (label != null) {
      attributes.put("predicate", label);
    }
    if (edge.undirected() && !graph.isUndirected()) {
      attributes.put("dir", "none");
      attributes.put("tendril_undirected", "true");
    }
    if (marked) {
      attributes.putAll(HIGHLIGHT);
    } else if (!steps.isEmpty()) {
      Node tail = graph.snapshot.node(edge.source());
      Node head = graph.snapshot.node(edge.target());
      // A path may run against the edges, as one from a term to its descendants does.
      boolean against =
          steps.contains(List.of(head, tail))
              && (edge.undirected() || !leads(edge.target(), edge.source()));
      if (against || steps.contains(List.of(tail, head))) {
        attributes.putAll(HIGHLIGHT);
      }
    }
    statement(
        id(edge.source()) + (graph.isUndirected() ? " -- " : " -> ") + id(edge.target()),
        attributes);
  }

  private boolean leads(int from, int to) {
    Rows rows = graph.snapshot.edges(Selection.ALL, Direction.OUT);
    return IntStream.range(0, rows.moveTo(from)).anyMatch(i -> rows.get(i) == to);
  }

  private Map<String, String> attributes(Columns columns, List<Fact> facts) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Cell cell : columns.cells(facts)) {
      attributes.put(
          requireNonNull(names.get(cell.column())).get(cell.index()), cell.value().text());
    }
    return attributes;
  }

  private void statement(String subject, Map<String, String> attributes) throws IOException {
    StringJoiner list = new StringJoiner(", ", " [", "]").setEmptyValue("");
    attributes.forEach((name, value) -> list.add(quote(name) + "=" + quote(value)));
    out.write("  " + subject + list + ";\n");
  }

  private List<Group> askedClusters() {
    SortedMap<String, IntList> members = new TreeMap<>();
    options
        .clusters()
        .forEach(
            (node, title) ->
                members
                    .computeIfAbsent(title, unused -> new IntArrayList())
                    .add(graph.snapshot.nodeId(node)));
    List<Group> groups = new ArrayList<>();
    members.forEach(
        (title, nodes) -> {
          nodes.sort(null);
          groups.add(
              new Group(
                  "cluster_" + groups.size(),
                  null,
                  ABSENT,
                  nodes,
                  Map.of("label", Literal.of(title))));
        });
    return groups;
  }

  private void clusters(
      Map<Optional<String>, List<Group>> children, @Nullable String parent, int depth)
      throws IOException {
    String indent = "  ".repeat(depth);
    for (Group group : children.getOrDefault(Optional.ofNullable(parent), List.of())) {
      int[] members = group.members().intStream().filter(graph::contains).toArray();
      if (members.length > 0 && depth <= InputLimits.NESTING) {
        String name = group.name().startsWith("cluster") ? group.name() : "cluster_" + group.name();
        out.write(indent + "subgraph " + quote(name) + " {\n");
        settings(group.attributes(), depth + 1);
        clusters(children, group.name(), depth + 1);
        for (int member : members) {
          out.write(indent + "  " + id(member) + ";\n");
        }
        out.write(indent + "}\n");
      }
    }
  }

  private String id(int node) {
    return quote(graph.id(node, text -> true));
  }

  private static String quote(String text) {
    if (BARE.matcher(text).matches()) {
      return text;
    }
    String escaped =
        SPECIAL
            .matcher(text)
            .replaceAll(special -> Matcher.quoteReplacement(escape(special.group())));
    StringBuilder quoted = new StringBuilder("\"");
    int inPiece = 0;
    for (int i = 0; i < escaped.length(); inPiece++) {
      if (inPiece == PIECE_CODE_POINTS) {
        quoted.append("\" + \"");
        inPiece = 0;
      }
      int end = escaped.charAt(i) == '\\' ? i + 2 : escaped.offsetByCodePoints(i, 1);
      quoted.append(escaped, i, end);
      i = end;
    }
    return quoted.append('"').toString();
  }

  private static String escape(String character) {
    return character.equals("\\") || character.equals("\"")
        ? "\\" + character
        : "&#" + (int) character.charAt(0) + ";";
  }
}
