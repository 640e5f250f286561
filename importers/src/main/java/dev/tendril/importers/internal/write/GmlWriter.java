package dev.tendril.importers.internal.write;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.importers.internal.write.Columns.Cell;
import dev.tendril.importers.internal.write.Columns.Column;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.StoredEdge;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes GML in ASCII with integer ids, which is all that some of its readers take. */
public final class GmlWriter {
  private static final Pattern KEY = Pattern.compile("[A-Za-z]\\w*");
  private static final Pattern INTEGER_ID = Pattern.compile("0|[1-9]\\d{0,8}");
  private static final Pattern GRAPH_KEYS =
      Pattern.compile("(?i)node|edge|directed|multigraph|name|comment|tendril_.*");

  private final ExportedGraph graph;
  private final Writer out;
  private final Map<Column, String> names = new HashMap<>();
  private boolean namesAreIds = true;

  private GmlWriter(ExportedGraph graph, Writer out) {
    this.graph = graph;
    this.out = out;
  }

  public static void write(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new GmlWriter(graph, out).document();
    graph.loseMetadata("key", "group");
  }

  private void document() throws IOException {
    graph.forEachNode(node -> namesAreIds &= INTEGER_ID.matcher(name(node)).matches());
    out.write("graph [\n  directed " + (graph.isUndirected() ? 0 : 1) + "\n  multigraph 1\n");
    describeGraph();
    Columns nodeColumns = declare(Owner.NODE, List.of("id", "node", "edge"));
    Columns edgeColumns =
        declare(
            Owner.EDGE,
            List.of("source", "target", "predicate", "directed", "key", "node", "edge"));
    graph.forEachNode(node -> node(node, nodeColumns.cells(graph.facts(node))));
    graph.forEachEdge(edge -> edge(edge, edgeColumns.cells(graph.facts(edge))));
    out.write("]\n");
  }

  private void describeGraph() throws IOException {
    for (String field : List.of("name", "description")) {
      String text = graph.metadata("graph", GraphMetadata.DEFAULT, field);
      if (text != null) {
        out.write("  " + field.replace("description", "comment") + " " + quote(text) + "\n");
      }
    }
    for (Map.Entry<String, Literal> each :
        GraphMetadata.attributes(graph.snapshot.metadata(), GraphMetadata.DEFAULT).entrySet()) {
      if (KEY.matcher(each.getKey()).matches() && !GRAPH_KEYS.matcher(each.getKey()).matches()) {
        Literal value = each.getValue();
        out.write("  " + each.getKey() + " " + spell(value, ValueType.of(value)) + "\n");
      } else {
        graph.lose("The graph's attributes left out, whose names GML does not allow", 1);
      }
    }
  }

  private Columns declare(Owner owner, List<String> reserved) throws IOException {
    Columns columns = Columns.of(owner, graph);
    AttributeNames attributes = new AttributeNames(graph, owner, reserved);
    for (Column column : columns.all()) {
      boolean evident = column.type.isNumeric() || column.type.equals(ValueType.STRING);
      names.put(column, attributes.claim(column, GmlWriter::legalise, evident));
    }
    for (Map.Entry<String, String> declaration : attributes.declarations().entrySet()) {
      out.write("  " + declaration.getKey() + " " + quote(declaration.getValue()) + "\n");
    }
    return columns;
  }

  private static String legalise(String name) {
    String word = name.replaceAll("\\W+", "_");
    return KEY.matcher(word).matches() ? word : "x" + word;
  }

  private void node(int node, List<Cell> cells) throws IOException {
    out.write("  node [\n");
    pair("id", id(node));
    // Other programs show the label and not the id, and NetworkX demands one.
    if (cells.stream().noneMatch(cell -> "label".equalsIgnoreCase(names.get(cell.column())))) {
      pair("label", quote(name(node)));
      pair("tendril_label_is_id", "1");
    } else if (!namesAreIds) {
      pair("tendril_id", quote(name(node)));
    }
    finish(cells);
  }

  private void edge(StoredEdge edge, List<Cell> cells) throws IOException {
    out.write("  edge [\n");
    pair("source", id(edge.source()));
    pair("target", id(edge.target()));
    if (edge.undirected() && !graph.isUndirected()) {
      pair("directed", "0");
    }
    String label = graph.label(edge.predicate(), text -> true);
    if (label != null) {
      pair("predicate", quote(label));
    }
    finish(cells);
  }

  private void finish(List<Cell> cells) throws IOException {
    for (Cell cell : cells) {
      pair(requireNonNull(names.get(cell.column())), spell(cell.value(), cell.column().type));
    }
    out.write("  ]\n");
  }

  private void pair(String key, String value) throws IOException {
    out.write("    " + key + " " + value + "\n");
  }

  private String name(int node) {
    return graph.id(node, text -> true);
  }

  private String id(int node) {
    return namesAreIds ? name(node) : Integer.toString(node);
  }

  private static String spell(Literal value, ValueType type) {
    if (type.equals(ValueType.BOOLEAN)) {
      return Boolean.parseBoolean(value.text()) ? "1" : "0";
    }
    return type.isNumeric()
        ? value.text().replaceFirst("^INF", "+INF").replace("NaN", "NAN")
        : quote(value.text());
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c ->
                quoted.append(
                    c < ' ' || c > '~' || c == '"' || c == '&'
                        ? "&#" + c + ";"
                        : Character.toString(c)));
    return quoted.append('"').toString();
  }
}
