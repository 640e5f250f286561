package dev.tendril.importers.internal.write;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.importers.internal.write.ExportedGraph.Fact;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.StoredEdge;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes node-link JSON. A value that JSON has no type for is a value object, as in JSON-LD. */
public final class NodeLinkWriter {
  private static final Set<String> EDGE_FIELDS =
      Set.of("source", "target", "predicate", "key", "directed", "undirected");
  private static final String NUMBER =
      "-?(?:0|[1-9]\\d{0,99}+)(?:\\.\\d{1,99}+)?+(?:[eE][-+]?\\d{1,9}+)?+";
  private static final Pattern NUMBERS =
      Pattern.compile("\\[(?:" + NUMBER + "(?:," + NUMBER + ")*+)?]");

  private final ExportedGraph graph;
  private final JsonGenerator json;

  private NodeLinkWriter(ExportedGraph graph, JsonGenerator json) {
    this.graph = graph;
    this.json = json;
  }

  /** Lists the edges twice, since D3 looks for {@code links} and NetworkX for {@code edges}. */
  public static void write(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    write(graph, List.of("links", "edges"), out);
  }

  public static void writeLinks(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    write(graph, List.of("links"), out);
  }

  public static void writeEdges(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    write(graph, List.of("edges"), out);
  }

  private static void write(ExportedGraph graph, List<String> edgeLists, Writer out)
      throws IOException {
    try (JsonGenerator json = JsonOutput.open(out)) {
      new NodeLinkWriter(graph, json).document(edgeLists);
    }
    out.write('\n');
    graph.loseMetadata("key", "group");
  }

  private void document(List<String> edgeLists) throws IOException {
    json.writeStartObject();
    json.writeBooleanField("directed", !graph.isUndirected());
    json.writeBooleanField("multigraph", true);
    Map<String, Literal> own =
        GraphMetadata.attributes(graph.snapshot.metadata(), GraphMetadata.DEFAULT);
    for (String field : List.of("name", "description")) {
      String text = graph.metadata("graph", GraphMetadata.DEFAULT, field);
      if (text != null) {
        own.putIfAbsent(field, Literal.of(text));
      }
    }
    json.writeObjectFieldStart("graph");
    for (Map.Entry<String, Literal> attribute : own.entrySet()) {
      field(attribute.getKey(), List.of(attribute.getValue()));
    }
    json.writeEndObject();
    json.writeArrayFieldStart("nodes");
    graph.forEachNode(this::node);
    json.writeEndArray();
    for (String name : edgeLists) {
      json.writeArrayFieldStart(name);
      graph.forEachEdge(this::edge);
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void node(int node) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", graph.id(node, text -> true));
    finish(graph.facts(node), Set.of("id"));
  }

  private void edge(StoredEdge edge) throws IOException {
    json.writeStartObject();
    json.writeStringField("source", graph.id(edge.source(), text -> true));
    json.writeStringField("target", graph.id(edge.target(), text -> true));
    String label = graph.label(edge.predicate(), text -> true);
    if (label != null) {
      json.writeStringField("predicate", label);
    }
    if (edge.undirected() && !graph.isUndirected()) {
      json.writeBooleanField("undirected", true);
    }
    finish(graph.facts(edge), EDGE_FIELDS);
  }

  private void finish(List<Fact> facts, Set<String> reserved) throws IOException {
    Map<Integer, List<Literal>> values = new LinkedHashMap<>();
    facts.forEach(
        fact -> values.computeIfAbsent(fact.key(), unused -> new ArrayList<>()).add(fact.value()));
    for (Map.Entry<Integer, List<Literal>> property : values.entrySet()) {
      field(graph.key(property.getKey(), name -> !reserved.contains(name)), property.getValue());
    }
    json.writeEndObject();
  }

  private void field(String name, List<Literal> values) throws IOException {
    json.writeFieldName(name);
    if (values.size() > 1) {
      json.writeStartArray();
      for (Literal value : values) {
        JsonOutput.literal(json, value);
      }
      json.writeEndArray();
    } else if (isJsonAlready(values.get(0))) {
      json.writeRawValue(values.get(0).text());
    } else {
      JsonOutput.literal(json, values.get(0));
    }
  }

  private static boolean isJsonAlready(Literal value) {
    ValueType type = ValueType.of(value);
    return type.equals(ValueType.BOOLEAN)
        || (type.isNumeric() && Numbers.isFinite(value.text()))
        || (value.datatype().equals(Vocabulary.RDF + "JSON")
            && NUMBERS.matcher(value.text()).matches());
  }
}
