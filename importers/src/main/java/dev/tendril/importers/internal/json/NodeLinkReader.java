package dev.tendril.importers.internal.json;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.Json.Numeral;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.graph.ElementLoader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the node-link JSON of NetworkX, D3, graphology and their kin in two passes, nodes and then
 * edges, since an object's fields come in any order.
 */
public final class NodeLinkReader {
  private final Input input;
  private final Target target;
  private final ElementLoader elements;
  private final NodeLinkParts parts;

  /** The nodes by their place in the file, by which older files refer to them. */
  private final IntArrayList places = new IntArrayList();

  private final BitSet declared = new BitSet();

  /** The small whole numbers that edges have for ends. */
  private final IntSet numberedEnds = new IntOpenHashSet();

  /** A hash of each list of edges, since a file may offer the same edges under two names. */
  private final Map<String, Long> digests = new HashMap<>();

  private @Nullable Boolean directed;
  private boolean multigraph;
  private boolean numericIds;
  private boolean byPlace;
  private boolean anyEdges;

  private NodeLinkReader(Input input, Target target, NodeLinkParts parts) {
    this.input = input;
    this.target = target;
    this.elements = new ElementLoader(input, target);
    this.parts = parts;
  }

  public static boolean recognises(Sample sample) throws IOException {
    return !NodeLinkParts.of(sample.json(), sample.input().options()).isEmpty();
  }

  public static void read(Input input, Target target) throws IOException {
    NodeLinkParts parts = NodeLinkParts.of(input.jsonShape(), input.options());
    if (parts.isEmpty()) {
      throw input.error(1, "Node-link JSON needs a list named 'nodes', 'links' or 'edges'.");
    }
    NodeLinkReader reader = new NodeLinkReader(input, target, parts);
    Json.read(input, json -> parts.walk(input, json, name -> reader.firstPass(json, name)));
    reader.settle();
    Json.read(input, json -> parts.walk(input, json, name -> reader.secondPass(json, name)));
  }

  private void firstPass(Json json, String field) throws IOException {
    if (parts.nodes().contains(field)) {
      noteIfUnusual(field, "nodes");
      forEachRecord(json, false, this::node);
      return;
    }
    if (parts.edges().contains(field) && json.isArray() && !field.equals(NodeLinkParts.ADJACENCY)) {
      json.elements(unused -> surveyEdge(field, json));
      anyEdges |= digests.containsKey(field);
      return;
    }
    anyEdges |= parts.edges().contains(field);
    switch (field) {
      case "directed" -> directed = truth(json.value(), field);
      case "multigraph" -> multigraph = truth(json.value(), field);
      case "graph", "attributes" -> describeGraph(json.value());
      case "options" -> {
        Map<String, Object> options = Json.object(json.value());
        directed =
            !"undirected".equals(options.get("type"))
                && !Boolean.FALSE.equals(options.get("directed"));
      }
      default -> json.skip();
    }
  }

  private void noteIfUnusual(String field, String what) {
    if (!NodeLinkParts.isOwn(field)) {
      input.note("Took the list " + BadRecord.quote(field) + " for " + what + ".");
    }
  }

  private void surveyEdge(String field, Json json) throws IOException {
    if (parts.edges().size() == 1 && numberedEnds.isEmpty() && digests.containsKey(field)) {
      json.skip(); // The first edge named its ends by text, and so will the others.
      return;
    }
    Object value = json.value();
    digests.merge(field, (long) Objects.hashCode(value), (sum, next) -> 1_000_003 * sum + next);
    Map<String, Object> edge = asEdge(value);
    EndFields ends = edge == null ? null : EndFields.among(edge.keySet(), input.options());
    if (edge != null && ends != null) {
      for (String end : List.of(ends.source(), ends.target())) {
        int place = place(edge.get(end));
        if (place != ABSENT) {
          numberedEnds.add(place);
        }
      }
    }
  }

  private static int place(@Nullable Object end) {
    return end instanceof Numeral number
            && number.text().length() <= 9
            && Numbers.isInteger(number.text())
            && !number.text().startsWith("-")
        ? Integer.parseInt(number.text())
        : ABSENT;
  }

  /** Decides what the first pass has left open. */
  private void settle() {
    boolean allIds =
        numberedEnds.intStream().allMatch(end -> find(Integer.toString(end)) != ABSENT);
    boolean allPlaces = numberedEnds.intStream().allMatch(end -> end < places.size());
    byPlace = !allIds && !places.isEmpty() && (allPlaces || !numericIds);
    if (byPlace) {
      input.note("The edges name nodes by their place in the list.");
    }
    if (parts.edges().isEmpty()) {
      input.note(
          "The file has no list of edges. If its nodes list their neighbours, --source-column and --target-column name the fields.");
    } else if (directed == null && String.valueOf(parts.wrapper()).startsWith("graph")) {
      directed = true; // as the JSON Graph Format has it
    }
  }

  private void secondPass(Json json, String field) throws IOException {
    if (field.equals(NodeLinkParts.ADJACENCY) && parts.edges().contains(field)) {
      adjacency(json);
    } else if (parts.edges().contains(field) && !isCopy(field)) {
      noteIfUnusual(field, "edges");
      forEachRecord(json, true, this::edge);
    } else if (parts.edges().contains(field)
        || parts.nodes().contains(field)
        || field.matches("directed|multigraph|graph|attributes|options")) {
      json.skip();
    } else {
      leaveOut(json, field);
    }
  }

  private boolean isCopy(String field) {
    return field.equals("edges")
        && digests.containsKey("links")
        && digests.get("links").equals(digests.get(field));
  }

  /** Refuses to leave out what joins the file's nodes, unless edges were found elsewhere. */
  private void leaveOut(Json json, String field) throws IOException {
    long line = json.line();
    boolean[] joinsNodes = {false};
    if (json.isArray()) {
      json.elements(unused -> joinsNodes[0] |= namesTwoNodes(json.value()));
    } else if (json.isObject()) {
      json.fields(id -> joinsNodes[0] |= namesTwoNodes(List.of(id, Json.list(json.value()))));
    }
    if (joinsNodes[0] && !anyEdges) {
      input.reject(
          line,
          "The field %s seems to hold the edges. Name the fields of their ends with --source-column"
                  .formatted(BadRecord.quote(field))
              + " and --target-column, or give each edge a 'source' and a 'target' in a list 'edges'.");
    } else {
      input.note(
          "The field "
              + BadRecord.quote(field)
              + " is left out"
              + (joinsNodes[0]
                  ? ", though it names nodes; --source-column and --target-column would make edges of it."
                  : "."));
    }
  }

  private boolean namesTwoNodes(@Nullable Object record) {
    Collection<?> values = record instanceof Map<?, ?> map ? map.values() : Json.list(record);
    return values.stream()
            .flatMap(value -> Json.list(value).stream())
            .filter(value -> value != null && find(JsonAttributes.name(value)) != ABSENT)
            .count()
        > 1;
  }

  /** A list may also hold bare ids or pairs, and an object may hold records under their ids. */
  private void forEachRecord(Json json, boolean ofEdges, Consumer<Map<String, Object>> reader)
      throws IOException {
    if (json.isObject()) {
      json.recordsById(reader);
      return;
    }
    json.elements(
        unused -> {
          long line = json.line();
          Object value = json.value();
          Map<String, Object> record = ofEdges ? asEdge(value) : asNode(value);
          try {
            reader.accept(record == null ? Json.object(value) : record);
          } catch (BadRecord bad) {
            input.reject(line, bad.reason());
          }
        });
  }

  private static @Nullable Map<String, Object> asNode(@Nullable Object value) {
    return value instanceof String || value instanceof Numeral
        ? new HashMap<>(Map.of("id", value))
        : null;
  }

  private static @Nullable Map<String, Object> asEdge(@Nullable Object value) {
    if (!(value instanceof List<?> list)) {
      return value instanceof Map ? Json.object(value) : null;
    }
    if (list.size() < 2 || list.size() > 3 || list.contains(null)) {
      return null;
    }
    Map<String, Object> edge =
        new LinkedHashMap<>(Map.of("source", list.get(0), "target", list.get(1)));
    if (list.size() == 3 && list.get(2) instanceof String) {
      return null; // It could be a triple, or an edge with a label.
    }
    if (list.size() == 3) {
      edge.put(list.get(2) instanceof Map ? "attributes" : "weight", list.get(2));
    }
    return edge;
  }

  private static boolean truth(@Nullable Object value, String field) {
    return Numbers.requireBoolean(String.valueOf(value), field);
  }

  private void describeGraph(@Nullable Object value) {
    if (value instanceof Map) {
      Map<String, Object> fields = Json.object(value);
      for (String field : List.of("name", "description")) {
        if (fields.get(field) instanceof String text) {
          elements.setGraphField(GraphMetadata.DEFAULT, field, text);
          fields.remove(field);
        }
      }
      elements.describeGraph(GraphMetadata.DEFAULT, attributes(fields, false));
    }
  }

  private static List<Attribute> attributes(Map<String, Object> fields, boolean ofNode) {
    JsonAttributes.lift(fields, "attributes");
    return JsonAttributes.of(fields, ofNode);
  }

  private void node(Map<String, Object> fields) {
    Object id = fields.remove(fields.containsKey("id") ? "id" : "key");
    numericIds |= id instanceof Numeral;
    int place = places.size();
    places.add(ABSENT);
    String name = id == null ? nameWithoutId(fields.get("name"), place) : JsonAttributes.name(id);
    List<Attribute> attributes = attributes(fields, true);
    int node = target.node(name);
    if (declared.get(node)) {
      input.tally("Nodes declared again, whose attributes were added to the first");
    }
    declared.set(node);
    places.set(place, node);
    elements.describeNode(node, attributes, DEFAULT_GRAPH);
  }

  /** A name is no id, so two nodes may share it. */
  private String nameWithoutId(@Nullable Object name, int place) {
    input.tally("Nodes without an id, known by their name or else their place");
    String text = name == null ? Integer.toString(place) : JsonAttributes.name(name);
    if (find(text) != ABSENT) {
      input.tally("Nodes whose name was taken, which have their place added, as in 'name (7)'");
    }
    while (find(text) != ABSENT) {
      text += " (" + place + ")";
    }
    return text;
  }

  /** Returns the node of this file that has an id, or {@link Snapshot#ABSENT}. */
  private int find(String id) {
    int node = target.loader().findNode(target.resolve(id));
    return node != ABSENT && declared.get(node) ? node : ABSENT;
  }

  private void edge(Map<String, Object> fields) {
    EndFields ends = EndFields.of(fields, input.options());
    Object from = EndFields.take(fields, ends.source());
    Object to = EndFields.take(fields, ends.target());
    boolean undirected = isUndirected(fields, ends.source().startsWith("subject"));
    if (parts.wrapper() != null
        && !fields.containsKey("predicate")
        && fields.containsKey("relation")) {
      fields.put("predicate", fields.remove("relation"));
    }
    if (ends.source().equals("subject") && Boolean.TRUE.equals(fields.get("negated"))) {
      input.tally("Negated edges, whose predicate has 'not_' in front");
      fields.put("predicate", "not_" + fields.getOrDefault("predicate", "edge"));
    }
    List<Attribute> attributes = edgeAttributes(fields);
    elements.addEdge(end(from), end(to), undirected, attributes, DEFAULT_GRAPH);
  }

  private boolean isUndirected(Map<String, Object> edge, boolean isStatement) {
    if (edge.get("undirected") instanceof Boolean own) {
      edge.remove("undirected");
      return own;
    }
    if (edge.get("directed") instanceof Boolean own) {
      edge.remove("directed");
      return !own;
    }
    if (directed == null && !isStatement) {
      input.note("The file does not say \"directed\": true, so its edges are undirected.");
    }
    return directed == null ? !isStatement : !directed;
  }

  private List<Attribute> edgeAttributes(Map<String, Object> fields) {
    if (multigraph && fields.get("key") instanceof Numeral) {
      fields.remove("key"); // NetworkX numbers parallel edges so
    }
    return attributes(fields, false);
  }

  /** An undirected edge stands in the lists of both its ends. */
  private void adjacency(Json json) throws IOException {
    BitSet done = new BitSet();
    var sources = places.iterator();
    json.elements(
        unused -> {
          int source = sources.hasNext() ? sources.nextInt() : ABSENT;
          json.records(
              neighbour -> {
                Object id = neighbour.remove("id");
                if (id == null || source == ABSENT) {
                  throw new BadRecord("A neighbour needs an id, and its list needs a node.");
                }
                boolean undirected = isUndirected(neighbour, false);
                int end = end(id);
                if (!undirected || !done.get(end)) {
                  elements.addEdge(
                      source, end, undirected, edgeAttributes(neighbour), DEFAULT_GRAPH);
                }
              });
          done.set(Math.max(source, 0), source + 1);
        });
  }

  private int end(Object id) {
    if (byPlace && id instanceof Numeral) {
      int place = place(id);
      if (place == ABSENT || place >= places.size() || places.getInt(place) == ABSENT) {
        throw new BadRecord("No node has the id or the place " + id + ".");
      }
      return places.getInt(place);
    }
    int node = target.node(JsonAttributes.name(id));
    if (!declared.get(node) && !parts.nodes().isEmpty()) {
      input.tally("Nodes added because edges name them");
    }
    declared.set(node);
    return node;
  }
}
