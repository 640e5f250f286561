package dev.tendril.importers.internal.json;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.JsonShape;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.graph.ElementLoader;
import dev.tendril.storage.Literal;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON in which APOC exports a Neo4j database, in any of its layouts: lines, one array,
 * or a list each of nodes and of relationships. Neo4j's other tools write much the same.
 */
public final class ApocReader {
  private static final Pattern TYPE = Pattern.compile("\"type\"\\s*:\\s*\"(node|relationship)\"");

  private final Input input;
  private final Target target;
  private final ElementLoader elements;

  /** The nodes that have been described, by their own record or else by a relationship's. */
  private final BitSet described = new BitSet();

  private ApocReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.elements = new ElementLoader(input, target);
  }

  public static boolean recognises(Sample sample) throws IOException {
    JsonShape json = sample.json();
    if (json.has("links", "edges")) {
      return false;
    }
    return (json.has("type", "nodes", "rels") && TYPE.matcher(sample.body()).find())
        || (json.has("nodes/labels") && json.has("rels", "relationships"))
        || json.has("rels/start", "relationships/startNode");
  }

  public static void read(Input input, Target target) throws IOException {
    ApocReader reader = new ApocReader(input, target);
    JsonShape shape = input.jsonShape();
    if (shape.isSequence() || !shape.has("nodes", "rels", "relationships")) {
      Json.readSequence(input, json -> json.record(reader::element));
    } else {
      Json.read(input, json -> json.fields(name -> reader.list(json, name)));
    }
  }

  private void list(Json json, String name) throws IOException {
    Consumer<Map<String, Object>> reader = name.equals("nodes") ? this::node : this::relationship;
    if (!name.matches("nodes|rels|relationships")) {
      input.note("The field " + BadRecord.quote(name) + " is left out.");
      json.skip();
    } else if (json.isObject()) {
      json.recordsById(reader);
    } else {
      json.records(reader);
    }
  }

  private void element(Map<String, Object> record) {
    if ("node".equals(record.get("type"))) {
      node(record);
    } else {
      relationship(record);
    }
  }

  private void node(Map<String, Object> record) {
    Object id = record.remove("id");
    if (id == null) {
      throw new BadRecord("The node has no id.");
    }
    record.remove("type", "node");
    record.remove("labels", List.of());
    record.remove("style");
    JsonAttributes.lift(record, "properties");
    List<Attribute> attributes = JsonAttributes.of(record, true);
    int node = target.node(JsonAttributes.name(id));
    described.set(node);
    elements.describeNode(node, attributes, DEFAULT_GRAPH);
  }

  private void relationship(Map<String, Object> record) {
    EndFields ends = EndFields.of(record, input.options());
    Object start = record.get(ends.source());
    Object end = record.get(ends.target());
    String from = JsonAttributes.name(EndFields.take(record, ends.source()));
    String to = JsonAttributes.name(EndFields.take(record, ends.target()));
    record.keySet().removeAll(List.of("id", "style"));
    Object type = record.remove("type");
    Object label = record.containsKey("label") ? record.remove("label") : type;
    JsonAttributes.lift(record, "properties");
    List<Attribute> attributes = JsonAttributes.of(record, false);
    if (label instanceof String name && !name.equals("relationship")) {
      attributes.add(0, new Attribute("predicate", Literal.of(name)));
    }
    elements.addEdge(end(from, start), end(to, end), false, attributes, DEFAULT_GRAPH);
  }

  /** An export of relationships alone has its nodes only inside them. */
  private int end(String id, @Nullable Object record) {
    int node = target.node(id);
    if (!described.get(node) && record instanceof Map) {
      Map<String, Object> fields = Json.object(record);
      fields.put("id", id);
      node(fields);
    }
    return node;
  }
}
