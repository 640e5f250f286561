package dev.tendril.importers.internal.json;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.JsonShape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which fields of a node-link document hold its nodes and its edges.
 *
 * @param wrapper the path of the field that holds the graph or graphs, if the document itself does
 *     not
 */
record NodeLinkParts(@Nullable String wrapper, List<String> nodes, List<String> edges) {
  /** The field in which NetworkX's adjacency form has a list of neighbours for each node. */
  static final String ADJACENCY = "adjacency";

  private static final List<String> OWN = List.of("nodes", "links", "edges");
  private static final Pattern EDGES =
      Pattern.compile(
          "(?i)(.*/)?(links|edges|arcs|rels|relationships|relations|connections)|" + ADJACENCY);

  static NodeLinkParts of(JsonShape shape, ImportOptions options) {
    String wrapper =
        shape.has("nodes", "links", "edges")
            ? null
            : shape.paths().stream()
                .filter(path -> OWN.stream().anyMatch(own -> shape.has(path + "/" + own)))
                .filter(path -> !isInList(shape, path + "/") || path.equals("graphs"))
                .findFirst()
                .orElse(null);
    String start = wrapper == null ? "" : wrapper + "/";
    List<String> nodes = new ArrayList<>();
    List<String> edges = new ArrayList<>();
    for (String field : shape.fieldsUnder(start)) {
      boolean isList = shape.has(start + field + "[]");
      if (field.equals("nodes") || (isList && field.equals("vertices"))) {
        nodes.add(field);
      } else if (OWN.contains(field) || (isList && holdsEdges(shape, start + field, options))) {
        edges.add(field);
      } else if (isList
          && shape.has(start + field + "/id")
          && !shape.has(start + "nodes", start + "vertices")) {
        nodes.add(field);
      }
    }
    if (edges.isEmpty()) {
      shape.paths().stream()
          .filter(
              path -> path.startsWith(start) && shape.has(path + "[]") && !isInList(shape, path))
          .filter(
              path ->
                  nodes.stream().noneMatch(field -> (path + "/").startsWith(start + field + "/"))
                      && holdsEdges(shape, path, options))
          .forEach(path -> edges.add(path.substring(start.length())));
    }
    return new NodeLinkParts(wrapper, nodes, edges);
  }

  private static boolean isInList(JsonShape shape, String path) {
    return IntStream.range(0, path.length())
        .anyMatch(at -> path.charAt(at) == '/' && shape.has(path.substring(0, at) + "[]"));
  }

  /**
   * Goes by a list's name, or by its records' fields, among which a start and an end may be times.
   */
  private static boolean holdsEdges(JsonShape shape, String path, ImportOptions options) {
    if (EDGES.matcher(path).matches()) {
      return true;
    }
    EndFields ends = EndFields.among(shape.fieldsUnder(path + "/"), options);
    return ends != null && !ends.source().equals("start");
  }

  boolean isEmpty() {
    return nodes.isEmpty() && edges.isEmpty();
  }

  /** Tells whether a field has one of the names that the format itself gives its lists. */
  static boolean isOwn(String field) {
    return OWN.contains(field);
  }

  /** Visits the fields of the graph, and by their paths those of an object that holds its edges. */
  void walk(Input input, Json json, Json.Field visitor) throws IOException {
    walk(input, json, "", visitor);
  }

  private void walk(Input input, Json json, String outer, Json.Field visitor) throws IOException {
    String start = wrapper == null ? "" : wrapper + "/";
    json.fields(
        name -> {
          String path = outer + name;
          String inner = path + "/";
          if (start.startsWith(inner) && json.isArray()) {
            json.elements(graph -> walk(input, graph, inner, visitor));
          } else if (start.startsWith(inner)
              || (json.isObject()
                  && edges.stream().anyMatch(list -> (start + list).startsWith(inner)))) {
            walk(input, json, inner, visitor);
          } else if (path.startsWith(start)) {
            visitor.read(path.substring(start.length()));
          } else {
            input.note("The field " + BadRecord.quote(path) + " is left out.");
            json.skip();
          }
        });
  }
}
