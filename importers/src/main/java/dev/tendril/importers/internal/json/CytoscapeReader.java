package dev.tendril.importers.internal.json;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.JsonShape;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.graph.ElementLoader;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Reads the JSON of Cytoscape and Cytoscape.js: elements that have their fields under {@code data}.
 */
public final class CytoscapeReader {
  private final Input input;
  private final Target target;
  private final ElementLoader elements;
  private boolean undirected;

  private CytoscapeReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.elements = new ElementLoader(input, target);
    this.undirected = input.options().undirected();
  }

  public static boolean recognises(Sample sample) throws IOException {
    JsonShape json = sample.json();
    return json.has("elements/nodes", "elements/edges", "elements/data")
        || (json.has("edges/data/source") && !json.has("edges/source"))
        || (json.has("nodes/data/id") && !json.has("nodes/id"))
        || (json.isSequence() && json.has("data/id", "data/source") && !json.has("id", "source"));
  }

  /** Takes two passes, since the file may say after its edges that they have no direction. */
  public static void read(Input input, Target target) throws IOException {
    JsonShape shape = input.jsonShape();
    if (!shape.isSequence() && !shape.has("elements", "nodes", "edges")) {
      throw input.error(1, "Cytoscape's JSON needs a field named 'elements'.");
    }
    CytoscapeReader reader = new CytoscapeReader(input, target);
    for (Owner pass : Owner.values()) {
      Json.read(input, json -> reader.container(json, pass, false));
    }
  }

  /**
   * Takes a list of elements, which may be known to be of the pass's kind, or an object of such
   * lists.
   */
  private void container(Json json, Owner pass, boolean sorted) throws IOException {
    if (json.isArray()) {
      json.records(element -> element(element, pass, sorted));
      return;
    }
    json.fields(
        name -> {
          if (name.equals("elements") || name.equals(pass + "s")) {
            container(json, pass, !name.equals("elements"));
          } else if (name.equals("directed")) {
            undirected = !Numbers.requireBoolean(String.valueOf(json.value()), name);
          } else if (name.equals("data") && json.isObject() && pass == Owner.NODE) {
            describeGraph(Json.object(json.value()));
          } else {
            if (!name.matches(
                "nodes|edges|data|multigraph|format_version|generated_by|target_.*")) {
              input.note("The field " + BadRecord.quote(name) + " is left out.");
            }
            json.skip();
          }
        });
  }

  private void describeGraph(Map<String, Object> data) {
    if (data.remove("name") instanceof String name) {
      elements.setGraphField(GraphMetadata.DEFAULT, "name", name);
    }
    elements.describeGraph(GraphMetadata.DEFAULT, JsonAttributes.of(data, false));
  }

  private void element(Map<String, Object> element, Owner pass, boolean sorted) {
    Map<String, Object> data = Json.object(element.getOrDefault("data", element));
    Object group = element.get("group");
    boolean isEdge =
        sorted
            ? pass == Owner.EDGE
            : group == null
                ? data.containsKey("source") && data.containsKey("target")
                : group.equals("edges");
    for (String field : List.of("position", "classes")) {
      if (element.containsKey(field) && !element.get(field).equals("")) {
        data.putIfAbsent(field, element.get(field));
      }
    }
    if (isEdge && pass == Owner.EDGE) {
      edge(data);
    } else if (!isEdge && pass == Owner.NODE) {
      node(data);
    }
  }

  private void node(Map<String, Object> data) {
    Object id = data.remove("id");
    if (id == null) {
      throw new BadRecord("The node has no id.");
    }
    List<Attribute> attributes = JsonAttributes.of(data, true);
    elements.describeNode(target.node(JsonAttributes.name(id)), attributes, DEFAULT_GRAPH);
  }

  private void edge(Map<String, Object> data) {
    EndFields ends = EndFields.of(data, input.options());
    String from = JsonAttributes.name(EndFields.take(data, ends.source()));
    String to = JsonAttributes.name(EndFields.take(data, ends.target()));
    if (!data.containsKey("predicate") && data.get("interaction") instanceof String) {
      data.put("predicate", data.remove("interaction"));
    }
    List<Attribute> attributes = JsonAttributes.of(data, false);
    elements.addEdge(target.node(from), target.node(to), undirected, attributes, DEFAULT_GRAPH);
  }
}
