package dev.tendril.cli.internal.explorer;

import dev.tendril.cli.internal.query.ShortNames;
import dev.tendril.engine.Graph;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Statistics;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the name that people most likely know a node by. */
final class Captions {
  /** The local names of the properties that hold a name, the surest first. */
  private static final List<Pattern> NAME_KEYS =
      Stream.of("(pref)?label", "(display|full)?_?name", "title|caption", ".*(name|title)")
          .map(key -> Pattern.compile(key, Pattern.CASE_INSENSITIVE))
          .toList();

  /** Words, as opposed to a code, a number or an address. */
  private static final Pattern WORDS =
      Pattern.compile("(?=.*[\\p{Ll}\\p{Lo}])[\\p{L}\\p{M} .,'’/&()_-]{2,60}");

  private static final int MOST_CANDIDATES = 24;
  private static final int SAMPLE = 100;

  private final Graph graph;
  private final QueryOptions options;
  private final List<Node> properties;
  private final List<Node> nameProperties;
  private @Nullable List<Node> guessedProperties;

  Captions(Graph graph, QueryOptions options) {
    this.graph = graph;
    this.options = options;
    properties =
        graph.statistics().predicates().stream()
            .filter(use -> use.values() > 0)
            .map(Statistics.Use::predicate)
            .toList();
    nameProperties =
        NAME_KEYS.stream()
            .flatMap(
                key ->
                    properties.stream()
                        .filter(each -> key.matcher(Catalog.localName(each)).matches()))
            .distinct()
            .limit(MOST_CANDIDATES)
            .toList();
  }

  /** Returns the predicates that have values, the most frequent first. */
  List<Node> properties() {
    return properties;
  }

  /** Returns the properties that are called a label, a name or a title. */
  List<Node> nameProperties() {
    return nameProperties;
  }

  /**
   * Returns a node's label, name or title. Without one, an id that reads as words will do, then a
   * property whose values look like names, and then any id.
   */
  String of(Node node) {
    Optional<String> name = firstValue(node, nameProperties);
    if (name.isEmpty()
        && (node instanceof Blank || !WORDS.matcher(Catalog.localName(node)).matches())) {
      name = firstValue(node, guessedProperties());
    }
    return name.orElseGet(
        () -> graph.print(node).replaceFirst("^<.*[/#](.+[/#]\\d+|[^\\d].*)>$", "$1"));
  }

  private Optional<String> firstValue(Node node, List<Node> keys) {
    return keys.stream()
        .flatMap(
            key ->
                graph.elements().values(node, key).stream()
                    .filter(value -> !value.text().isBlank())
                    .min(ShortNames.englishFirst())
                    .stream())
        .findFirst()
        .map(Literal::text);
  }

  /** Returns the properties whose values are mostly different words, the shortest words first. */
  private List<Node> guessedProperties() {
    if (guessedProperties == null) {
      Map<Node, Double> lengths = new LinkedHashMap<>();
      for (Node property : properties.subList(0, Math.min(properties.size(), MOST_CANDIDATES))) {
        List<String> sample = sample(property);
        List<String> names = sample.stream().filter(WORDS.asMatchPredicate()).distinct().toList();
        if (names.size() > 1 && 2 * names.size() > sample.size()) {
          lengths.put(property, names.stream().mapToInt(String::length).average().orElseThrow());
        }
      }
      guessedProperties =
          lengths.entrySet().stream()
              .sorted(Map.Entry.comparingByValue())
              .map(Map.Entry::getKey)
              .toList();
    }
    return guessedProperties;
  }

  private List<String> sample(Node property) {
    String query = "SELECT ?value { ?node $key ?value FILTER isLiteral(?value) } LIMIT " + SAMPLE;
    try (Result result = graph.sparql(query, Map.of("key", property), options)) {
      return result.stream().map(row -> row.text(0)).toList();
    }
  }
}
