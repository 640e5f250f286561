package dev.tendril.cli.internal.query;

import dev.tendril.engine.Comparison;
import dev.tendril.engine.Graph;
import dev.tendril.engine.PropertyPath;
import dev.tendril.engine.Query;
import dev.tendril.engine.QueryOptions;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The names that people know nodes by, and the search for them. */
public final class Labels {
  private static final List<Iri> PREDICATES =
      List.of(Vocabulary.LABEL, new Iri(Vocabulary.SKOS + "prefLabel"));
  private static final int CANDIDATES = 500;

  private final Graph graph;

  public Labels(Graph graph) {
    this.graph = graph;
  }

  /** Returns a node's label, in English if there is a choice, or else how it prints. */
  public String of(Node node) {
    return stored(node, PREDICATES).orElseGet(() -> graph.print(node));
  }

  /** Returns the short name that a traversal would use. */
  public String ofPredicate(Node predicate) {
    if (predicate.equals(Vocabulary.SUBCLASS_OF)) {
      return "is_a";
    }
    if (!(predicate instanceof Iri)) {
      return graph.print(predicate);
    }
    return stored(predicate, List.of(Vocabulary.SHORTHAND, Vocabulary.LABEL))
        .map(label -> label.replace(' ', '_'))
        .orElseGet(() -> predicate.text().replaceFirst(".*[/#:](?=.)", ""));
  }

  private Optional<String> stored(Node node, List<Iri> predicates) {
    return predicates.stream()
        .flatMap(predicate -> graph.elements().values(node, predicate).stream())
        .min(
            Comparator.comparing(
                label -> !label.language().isEmpty() && !label.language().startsWith("en")))
        .map(Literal::text);
  }

  /** Finds nodes by id, and then by words. Failing both, any part of a label or an id will do. */
  public List<Node> search(String text, int most, QueryOptions options) {
    Set<Node> found = new LinkedHashSet<>();
    graph.elements().find(text).ifPresent(handle -> found.add(handle.node()));
    // An id is no phrase, and its parts would match by chance.
    if (found.isEmpty() || text.indexOf(':') < 0) {

      graph
          .call("search", Map.of("text", text + "*", "k", most))
          .with(options)
          .terms()
          .forEach(node -> found.add((Node) node));
    }
    Comparison contains = Comparison.matches("(?i)" + com.google.re2j.Pattern.quote(text));
    PropertyPath label = PropertyPath.of(PREDICATES.get(0)).or(PropertyPath.of(PREDICATES.get(1)));
    for (Query scan : List.of(graph.v().has(label, contains), graph.v().where("node", contains))) {
      if (found.isEmpty()) {
        found.addAll(shortestFirst(scan.with(options)));
      }
    }
    return found.stream().limit(most).toList();
  }

  private List<Node> shortestFirst(Query nodes) {
    return nodes.limit(CANDIDATES).terms().stream()
        .map(node -> Map.entry((Node) node, of((Node) node).length()))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }
}
