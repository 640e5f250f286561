package dev.tendril.importers.internal.json;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Dates;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.Json.Numeral;
import dev.tendril.importers.internal.JsonShape;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.graph.ElementLoader;
import dev.tendril.storage.Literal;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads TinkerPop's GraphSON, versions 1 to 3, with or without types: a vertex and its edges to a
 * line, or lists of vertices and of edges.
 */
public final class GraphSonReader {
  private final Input input;
  private final Target target;
  private final ElementLoader elements;

  /** Each edge usually stands under both its ends, and is taken from this side. */
  private String side = "outE";

  private long edgesOut;
  private long edgesIn;

  private GraphSonReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.elements = new ElementLoader(input, target);
  }

  public static boolean recognises(Sample sample) throws IOException {
    JsonShape json = sample.json();
    for (String start : List.of("", "vertices/", "graph/vertices/")) {
      if (json.has(start + "outE", start + "inE", start + "id/@value")
          || (!start.isEmpty() && json.has(start + "_type"))
          || (json.has(start + "label")
              && json.fieldsUnder(start + "properties/").stream()
                  .map(name -> start + "properties/" + name)
                  .anyMatch(path -> json.has(path + "[]") && json.has(path + "/value")))) {
        return true;
      }
    }
    return json.has("@value/vertices", "@value/label")
        || (json.isSequence() && sample.body().contains("\"outE\""));
  }

  public static void read(Input input, Target target) throws IOException {
    GraphSonReader reader = new GraphSonReader(input, target);
    Json.readSequence(input, reader::object);
    if (reader.edgesOut == 0 && reader.edgesIn > 0) {
      reader.side = "inE";
      Json.readSequence(input, reader::object);
    } else if (reader.edgesIn > reader.edgesOut) {
      input.note("Edges that come from vertices which are not in the file are left out.");
    }
  }

  /** Reads a vertex or an edge, or what wraps lists of them. */
  private void object(Json json) throws IOException {
    long line = json.line();
    Map<String, Object> fields = new LinkedHashMap<>();
    json.fields(
        name -> {
          if (json.isArray() && name.matches("vertices|edges|@value")) {
            json.elements(this::object);
          } else if (json.isObject() && name.matches("graph|@value")) {
            object(json);
          } else {
            Object value = json.value();
            if (value != null) {
              fields.put(name, value);
            }
          }
        });
    try {
      element(Json.object(untyped(fields)));
    } catch (BadRecord bad) {
      input.reject(line, bad.reason());
    }
  }

  private void element(Map<String, Object> fields) {
    // TinkerPop 2 marks its own fields with an underscore, and has the properties beside them.
    boolean isOld = fields.containsKey("_type");
    String mark = isOld ? "_" : "";
    Map<String, Object> own = new HashMap<>();
    for (String name : List.of("id", "label", "outV", "inV", "type")) {
      own.compute(name, (unused, none) -> fields.remove(mark + name));
    }
    Map<String, Object> properties = isOld ? fields : object(fields, "properties");
    if (own.containsKey("outV") || own.containsKey("inV")) {
      if (side.equals("outE")) {
        edge(own.get("outV"), own.get("label"), own.get("inV"), properties);
      }
    } else if (own.containsKey("id")) {
      vertex(own.get("id"), own.get("label"), properties, fields);
    } else if (!properties.isEmpty() || own.containsKey("label")) {
      throw new BadRecord("The vertex has no id.");
    }
  }

  private void vertex(
      Object id,
      @Nullable Object label,
      Map<String, Object> properties,
      Map<String, Object> fields) {
    List<Attribute> attributes = attributes(properties, true);
    if (label != null) {
      attributes.add(0, new Attribute("labels", Literal.of(JsonAttributes.name(label))));
    }
    if (side.equals("outE")) {
      elements.describeNode(target.node(JsonAttributes.name(id)), attributes, DEFAULT_GRAPH);
      edgesOut += count(object(fields, "outE"));
      edgesIn += count(object(fields, "inE"));
    }
    object(fields, side)
        .forEach(
            (predicate, edges) -> {
              for (Object each : Json.list(edges)) {
                Map<String, Object> edge = Json.object(each);
                edge(
                    edge.getOrDefault("outV", id),
                    predicate,
                    edge.getOrDefault("inV", side.equals("inE") ? id : null),
                    object(edge, "properties"));
              }
            });
  }

  private static long count(Map<String, Object> edgesByLabel) {
    return edgesByLabel.values().stream().mapToLong(edges -> Json.list(edges).size()).sum();
  }

  private void edge(
      @Nullable Object from,
      @Nullable Object label,
      @Nullable Object to,
      Map<String, Object> properties) {
    if (from == null || to == null) {
      throw new BadRecord("The edge has no " + (from == null ? "outV." : "inV."));
    }
    List<Attribute> attributes = attributes(properties, false);
    if (label != null) {
      attributes.add(0, new Attribute("predicate", Literal.of(JsonAttributes.name(label))));
    }
    elements.addEdge(
        target.node(JsonAttributes.name(from)),
        target.node(JsonAttributes.name(to)),
        false,
        attributes,
        DEFAULT_GRAPH);
  }

  /**
   * A property may be wrapped in an object with its {@code value}, and a vertex's in a list of
   * those.
   */
  private List<Attribute> attributes(Map<String, Object> properties, boolean ofVertex) {
    List<Attribute> attributes = new ArrayList<>();
    properties.forEach(
        (name, property) -> {
          boolean isWrapped = Json.list(property).stream().allMatch(GraphSonReader::isWrapper);
          for (Object each : isWrapped ? Json.list(property) : List.of(property)) {
            Object value = isWrapped ? Json.object(each).get("value") : each;
            if (isWrapped && Json.object(each).containsKey("properties")) {
              input.tally("Properties whose own properties are left out");
            }
            attributes.addAll(JsonAttributes.of(Map.of(name, requireNonNull(value)), ofVertex));
          }
        });
    return attributes;
  }

  private static boolean isWrapper(@Nullable Object property) {
    return property instanceof Map<?, ?> map && map.containsKey("value");
  }

  private static Map<String, Object> object(Map<String, Object> fields, String name) {
    return Json.object(fields.getOrDefault(name, Map.of()));
  }

  /** Replaces each {@code {"@type": ..., "@value": ...}} by what it stands for. */
  private static Object untyped(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().filter(Objects::nonNull).map(GraphSonReader::untyped).toList();
    }
    if (!(value instanceof Map)) {
      return value;
    }
    Map<String, Object> fields = Json.object(value);
    if (fields.get("@type") instanceof String type && fields.containsKey("@value")) {
      return typed(type, untyped(fields.get("@value")));
    }
    fields.replaceAll((name, inner) -> untyped(inner));
    return fields;
  }

  private static Object typed(String type, Object value) {
    String text = value instanceof Map || value instanceof List ? "" : value.toString();
    return switch (type) {
      case "g:Double", "g:Float" -> new Numeral(Numbers.isInteger(text) ? text + ".0" : text);
      case "g:Date", "g:Timestamp" ->
          text.matches("-?\\d{1,14}")
              ? moment(Instant.ofEpochMilli(Long.parseLong(text)).toString())
              : value;
      case "gx:LocalDate",
          "gx:LocalDateTime",
          "gx:Instant",
          "gx:OffsetDateTime",
          "gx:ZonedDateTime" ->
          moment(text);
      case "g:Map" -> {
        Map<String, Object> map = new LinkedHashMap<>();
        List<?> inTurns = Json.list(value);
        for (int i = 0; i + 1 < inTurns.size(); i += 2) {
          map.put(JsonAttributes.name(inTurns.get(i)), inTurns.get(i + 1));
        }
        yield map;
      }
      default -> value;
    };
  }

  private static Object moment(String text) {
    Literal moment = Dates.read(text, true);
    return moment == null ? text : Map.of("@value", moment.text(), "@type", moment.datatype());
  }
}
