package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.Value;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the node-link JSON of NetworkX, D3 and graphology in two passes, nodes and then edges,
 * since an object's fields come in any order.
 */
public final class NodeLinkReader {
  private static final String JSON = Vocabulary.RDF + "JSON";

  private final Input input;
  private final Target target;
  private final Elements elements;

  /** The nodes by their place in the file, by which older files refer to them. */
  private final IntArrayList places = new IntArrayList();

  private final BitSet declared = new BitSet();
  private @Nullable Boolean directed;
  private boolean multigraph;
  private boolean numericIds;
  private boolean found;

  private NodeLinkReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.elements = new Elements(input, target);
  }

  public static void read(Input input, Target target) throws IOException {
    NodeLinkReader reader = new NodeLinkReader(input, target);
    Json.read(input, json -> json.fields(name -> reader.firstPass(json, name)));
    if (!reader.found) {
      throw input.error(1, "Node-link JSON needs a list named 'nodes', 'links' or 'edges'.");
    }
    if (reader.directed == null) {
      input.note("The file does not say \"directed\": true, so its edges are undirected.");
    }
    Json.read(input, json -> json.fields(name -> reader.secondPass(json, name)));
  }

  private void firstPass(Json json, String field) throws IOException {
    switch (field) {
      case "nodes" -> {
        found = true;
        json.records(this::node);
      }
      case "links", "edges" -> {
        found = true;
        json.skip();
      }
      case "directed" -> directed = truth(json.value(), field);
      case "multigraph" -> multigraph = truth(json.value(), field);
      case "graph", "attributes" -> describeGraph(json.value());
      case "options" -> directed = !"undirected".equals(Json.object(json.value()).get("type"));
      default -> {
        input.note("The field " + BadRecord.quote(field) + " is left out.");
        json.skip();
      }
    }
  }

  private void secondPass(Json json, String field) throws IOException {
    if (field.equals("links") || field.equals("edges")) {
      json.records(this::edge);
    } else {
      json.skip();
    }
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

  private void node(Map<String, Object> fields) {
    Object id = fields.remove(fields.containsKey("id") ? "id" : "key");
    numericIds |= id instanceof Json.Numeral;
    if (id == null) {
      id = fields.get("name");
      input.tally("Nodes without an id, known by their name or else their place");
    }
    int place = places.size();
    places.add(ABSENT);
    List<Attribute> attributes = attributes(fields, true);
    int node = target.node(id == null ? Integer.toString(place) : name(id));
    if (declared.get(node)) {
      input.tally("Nodes declared again, whose attributes were added to the first");
    }
    declared.set(node);
    places.set(place, node);
    elements.describeNode(node, attributes, DEFAULT_GRAPH);
  }

  private static String name(Object id) {
    return id instanceof String text ? text : Json.print(id);
  }

  private void edge(Map<String, Object> fields) {
    boolean fromTo = !fields.containsKey("source") && fields.containsKey("from");
    Object from = fields.remove(fromTo ? "from" : "source");
    Object to = fields.remove(fromTo ? "to" : "target");
    if (from == null || to == null) {
      throw new BadRecord("The edge has no " + (from == null ? "source." : "target."));
    }
    boolean undirected = !Boolean.TRUE.equals(directed);
    if (fields.get("undirected") instanceof Boolean own) {
      undirected = own;
      fields.remove("undirected");
    } else if (fields.get("directed") instanceof Boolean own) {
      undirected = !own;
      fields.remove("directed");
    }
    if (multigraph && fields.get("key") instanceof Json.Numeral) {
      fields.remove("key"); // NetworkX numbers parallel edges so
    }
    List<Attribute> attributes = attributes(fields, false);
    elements.addEdge(end(from), end(to), undirected, attributes, DEFAULT_GRAPH);
  }

  private int end(Object reference) {
    // After a layout, D3 holds the node itself where its id was.
    Object id =
        reference instanceof Map<?, ?> node && node.get("id") != null ? node.get("id") : reference;
    int known = target.loader().findNode(target.resolve(name(id)));
    if (known != ABSENT && declared.get(known)) {
      return known;
    }
    if (id instanceof Json.Numeral number && !numericIds && !places.isEmpty()) {
      int place =
          number.text().matches("\\d{1,9}") ? Integer.parseInt(number.text()) : places.size();
      if (place >= places.size() || places.getInt(place) == ABSENT) {
        throw new BadRecord("No node has the id or the place " + number + ".");
      }
      input.note("The edges name nodes by their place in the list.");
      return places.getInt(place);
    }
    int node = target.node(name(id));
    declared.set(node);
    input.tally("Nodes added because edges name them");
    return node;
  }

  private static List<Attribute> attributes(Map<String, Object> fields, boolean severalValues) {
    List<Attribute> attributes = new ArrayList<>(fields.size());
    if (fields.get("attributes") instanceof Map<?, ?> inner && !inner.containsKey("@value")) {
      fields.putAll(Json.object(fields.remove("attributes")));
    }
    fields.forEach((name, value) -> flatten(name, value, severalValues, attributes));
    return attributes;
  }

  private static void flatten(
      String name, Object value, boolean severalValues, List<Attribute> into) {
    if (value instanceof Map<?, ?> map && !map.isEmpty() && !map.containsKey("@value")) {
      Json.object(map)
          .forEach((inner, each) -> flatten(name + "." + inner, each, severalValues, into));
    } else if (severalValues && value instanceof List<?> list && isSetOfValues(list)) {
      list.forEach(each -> into.add(new Attribute(name, value(each, name))));
    } else {
      into.add(new Attribute(name, value(value, name)));
    }
  }

  /** Other lists, such as a position, depend on their order and stay whole. */
  private static boolean isSetOfValues(List<?> list) {
    return !list.isEmpty()
        && new HashSet<>(list).size() == list.size()
        && list.stream()
            .allMatch(
                each ->
                    each instanceof String
                        || (each instanceof Map<?, ?> map && map.containsKey("@value")));
  }

  private static Value value(Object value, String name) {
    if (value instanceof Json.Numeral number) {
      return Numbers.require(number.text(), name);
    }
    if (value instanceof Map<?, ?> map && map.get("@value") instanceof String text) {
      Object language = map.get("@language");
      Object datatype = map.get("@type") == null ? Vocabulary.STRING : map.get("@type");
      ValueType type = ValueType.named(language != null ? "@" + language : "<" + datatype + ">");
      if (type == null) {
        throw new BadRecord(
            "The @language or @type of " + BadRecord.quote(name) + " is malformed.");
      }
      return type.parse(text, name);
    }
    if (value instanceof Boolean truth) {
      return Value.of(Literal.of(truth));
    }
    return Value.of(
        value instanceof String text ? Literal.of(text) : Literal.typed(Json.print(value), JSON));
  }
}
