package dev.tendril.importers.internal.write;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.importers.internal.graph.GraphMlReader;
import dev.tendril.importers.internal.write.Columns.Cell;
import dev.tendril.importers.internal.write.Columns.Column;
import dev.tendril.storage.internal.StoredEdge;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes GEXF 1.2, which both Gephi and NetworkX read. */
public final class GexfWriter {
  private final ExportedGraph graph;
  private final XmlOutput xml;

  /** The ids of the declared attributes. The other columns are GEXF's own label and weight. */
  private final Map<Column, String> ids = new HashMap<>();

  private boolean labelled;
  private long edgeCount;

  private GexfWriter(ExportedGraph graph, Writer out) throws IOException {
    this.graph = graph;
    this.xml = new XmlOutput(out, graph);
  }

  public static void write(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new GexfWriter(graph, out).document();
    graph.lose(
        "The graph's own attributes left out",
        GraphMetadata.attributes(graph.snapshot.metadata(), GraphMetadata.DEFAULT).size());
    graph.loseMetadata("key", "group");
  }

  private void document() throws IOException {
    graph.forEachEdge(
        edge -> labelled = labelled || graph.label(edge.predicate(), XmlText::fits) != null);
    xml.open("gexf");
    xml.attribute("xmlns", "http://www.gexf.net/1.2draft");
    xml.attribute("xmlns:tendril", GraphMlReader.OWN_NAMESPACE);
    xml.attribute("version", "1.2");
    xml.open("meta");
    xml.element("creator", "Tendril");
    xml.element("description", graph.metadata("graph", GraphMetadata.DEFAULT, "description"));
    xml.close();
    xml.open("graph");
    xml.attribute("defaultedgetype", graph.isUndirected() ? "undirected" : "directed");
    String name = graph.metadata("graph", GraphMetadata.DEFAULT, "name");
    if (name != null) {
      xml.attribute("name", name);
    }
    Columns nodeColumns = declare(Owner.NODE);
    Columns edgeColumns = declare(Owner.EDGE);
    xml.open("nodes");
    graph.forEachNode(node -> node(node, nodeColumns.cells(graph.facts(node))));
    xml.close();
    xml.open("edges");
    graph.forEachEdge(edge -> edge(edge, edgeColumns.cells(graph.facts(edge))));
    xml.close();
    xml.close();
    xml.close();
  }

  private Columns declare(Owner owner) throws IOException {
    Columns columns = Columns.of(owner, graph);
    xml.open("attributes");
    xml.attribute("class", owner.toString());
    if (owner == Owner.EDGE && labelled) {
      declare("predicate", "predicate", ValueType.STRING, ValueType.STRING);
    }
    for (Column column : columns.all()) {
      String name = name(column);
      boolean isOwn =
          name.equals("label")
              ? column.type.equals(ValueType.STRING) && column.depth == 1 && !column.hasEmptyText
              : owner == Owner.EDGE && name.equals("weight") && column.type.isNumeric();
      if (!isOwn) {
        String id = Integer.toString(ids.size());
        ids.put(column, id);
        declare(id, name, column.plainType(), column.type);
      }
    }
    xml.close();
    return columns;
  }

  private String name(Column column) {
    return graph.key(column.key, key -> XmlText.fits(key) && !key.equals("predicate"));
  }

  private void declare(String id, String title, ValueType plain, ValueType exact)
      throws IOException {
    xml.open("attribute");
    xml.attribute("id", id);
    xml.attribute("title", title);
    xml.attribute("type", plain.toString());
    if (!exact.equals(plain)) {
      xml.attribute("tendril:type", exact.toString());
    }
    xml.close();
  }

  private void node(int node, List<Cell> cells) throws IOException {
    String id = graph.id(node, XmlText::fits);
    xml.open("node");
    xml.attribute("id", id);
    if (cells.stream().allMatch(cell -> ids.containsKey(cell.column()))) {
      xml.attribute("label", id); // Gephi shows labels, and no ids
      xml.attribute("tendril:label", "id");
    }
    finish(null, cells);
  }

  private void edge(StoredEdge edge, List<Cell> cells) throws IOException {
    xml.open("edge");
    xml.attribute("id", Long.toString(edgeCount++));
    xml.attribute("source", graph.id(edge.source(), XmlText::fits));
    xml.attribute("target", graph.id(edge.target(), XmlText::fits));
    if (edge.undirected() && !graph.isUndirected()) {
      xml.attribute("type", "undirected");
    }
    finish(graph.label(edge.predicate(), XmlText::fits), cells);
  }

  private void finish(@Nullable String predicate, List<Cell> cells) throws IOException {
    List<Cell> declared = new ArrayList<>();
    for (Cell cell : cells) {
      if (ids.containsKey(cell.column())) {
        declared.add(cell);
      } else {
        xml.attribute(cell.column().type.isNumeric() ? "weight" : "label", cell.value().text());
      }
    }
    if (predicate != null || !declared.isEmpty()) {
      xml.open("attvalues");
      if (predicate != null) {
        value("predicate", predicate);
      }
      for (Cell cell : declared) {
        value(requireNonNull(ids.get(cell.column())), cell.value().text());
      }
      xml.close();
    }
    xml.close();
  }

  private void value(String id, String text) throws IOException {
    xml.open("attvalue");
    xml.attribute("for", id);
    xml.attribute("value", text);
    if (text.isEmpty()) {
      xml.attribute("tendril:empty", "true");
    }
    xml.close();
  }
}
