package dev.tendril.cli.internal.explorer;

import dev.tendril.engine.Comparison;
import dev.tendril.engine.Graph;
import dev.tendril.engine.PropertyPath;
import dev.tendril.engine.Query;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.storage.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the nodes that someone may mean by a few typed letters. */
final class NodeSearch {
  private static final int MOST_MATCHES = 20;
  private static final int MOST_PROPERTIES = 50;
  private static final int CANDIDATES = 500;

  private final Graph graph;
  private final Captions captions;
  private final QueryOptions options;

  /** Each node that was found, with the text that matched or else the empty string. */
  private final Map<Node, String> found = new LinkedHashMap<>();

  private NodeSearch(Graph graph, Captions captions, QueryOptions options) {
    this.graph = graph;
    this.captions = captions;
    this.options = options;
  }

  /**
   * Searches ids and the words of names. While nothing is found, it goes on to the words of other
   * properties, to any part of a name, and to any part of an id.
   *
   * @return the nodes, best first, each with the text that matched or else the empty string
   */
  static Map<Node, String> find(String text, Graph graph, Captions captions, QueryOptions options) {
    return new NodeSearch(graph, captions, options).run(text);
  }

  private Map<Node, String> run(String text) {
    graph.elements().find(text).ifPresent(handle -> found.put(handle.node(), ""));
    // An id is no phrase, and its parts would match by chance.
    if (found.isEmpty() || text.indexOf(':') < 0) {
      addByWords(Map.of("text", text + "*", "k", MOST_MATCHES));
    }
    List<Node> properties = captions.properties().stream().limit(MOST_PROPERTIES).toList();
    if (found.isEmpty() && !properties.isEmpty()) {
      addByWords(Map.of("text", text + "*", "k", MOST_MATCHES, "properties", properties));
    }
    Comparison contains = Comparison.matches("(?i)" + com.google.re2j.Pattern.quote(text));
    Optional<PropertyPath> anyName =
        captions.nameProperties().stream().map(PropertyPath::of).reduce(PropertyPath::or);
    if (found.isEmpty() && anyName.isPresent()) {
      addShortestFirst(graph.v().has(anyName.get(), contains));
    }
    if (found.isEmpty()) {
      addShortestFirst(graph.v().where("node", contains));
    }
    return found;
  }

  private void addByWords(Map<String, ?> arguments) {
    try (Result result = graph.call("search", arguments).with(options).run()) {
      result.forEach(row -> found.putIfAbsent(row.node("node"), row.text("match")));
    }
  }

  private void addShortestFirst(Query nodes) {
    nodes.limit(CANDIDATES).with(options).terms().stream()
        .map(node -> Map.entry((Node) node, captions.of((Node) node).length()))
        .sorted(Map.Entry.comparingByValue())
        .limit(MOST_MATCHES)
        .forEach(entry -> found.put(entry.getKey(), ""));
  }
}
