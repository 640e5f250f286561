package dev.tendril.cli.internal.explorer;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tendril.engine.Graph;
import dev.tendril.engine.PropertyPath;
import dev.tendril.engine.Query;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Row;
import dev.tendril.engine.Statistics;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Writes what the page opens on: a store's counts, labels and predicates, and queries to try. */
public final class Overview {
  /** The most entries in each of the lists. */
  private static final int MOST_LISTED = 100;

  /** The predicates that give a node its labels. */
  private static final Set<Node> LABELLING =
      Set.of(new Name("labels"), new Name("labelV"), Vocabulary.TYPE);

  private final Graph graph;
  private final QueryOptions options;
  private final JsonGenerator out;
  private final NameSyntax syntax;

  public Overview(Graph graph, QueryOptions options, JsonGenerator out) {
    this.graph = graph;
    this.options = options;
    this.out = out;
    syntax = new NameSyntax(graph);
  }

  public void write() throws IOException {
    Statistics statistics = graph.statistics();
    List<Statistics.Use> uses = statistics.predicates();
    list(
        "labels",
        labelCounts(uses),
        label -> label,
        label -> "MATCH (node:%s) RETURN node LIMIT 50".formatted(NameSyntax.inCypher(label)));
    list(
        "edges",
        counts(uses, Statistics.Use::edges),
        syntax::predicate,
        predicate -> "E(%s).Limit(50)".formatted(syntax.predicateInTraversal(predicate)));
    list(
        "properties",
        counts(uses, Statistics.Use::values),
        syntax::predicate,
        key -> "V().Has(%1$s).Limit(50).Select(%1$s)".formatted(syntax.predicateInTraversal(key)));

    out.writeArrayFieldStart("examples");
    for (ExampleQueries.Example example :
        ExampleQueries.of(graph, new Captions(graph, options), syntax)) {
      out.writeStartObject();
      out.writeStringField("title", example.title());
      out.writeStringField("language", example.language());
      out.writeStringField("view", example.view());
      out.writeStringField("query", example.query());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private static Map<Node, Long> counts(
      List<Statistics.Use> uses, ToLongFunction<Statistics.Use> count) {
    Map<Node, Long> counts = new LinkedHashMap<>();
    uses.stream()
        .filter(use -> count.applyAsLong(use) > 0)
        .forEach(use -> counts.put(use.predicate(), count.applyAsLong(use)));
    return counts;
  }

  private Map<String, Long> labelCounts(List<Statistics.Use> uses) {
    Map<String, Long> counts = new TreeMap<>();
    for (Statistics.Use use : uses) {
      if (!LABELLING.contains(use.predicate())) {
        continue;
      }
      Query groups = graph.v().out(PropertyPath.of(use.predicate())).groupCount("node");
      try (Result result = groups.with(options).run()) {
        for (Row row : result) {
          Term term = row.term(0).orElseThrow();
          boolean isType = use.predicate().equals(Vocabulary.TYPE);
          if (isType ? term instanceof Iri || term instanceof Name : term instanceof Literal) {
            String label = term instanceof Node type ? Catalog.localName(type) : term.text();
            counts.merge(label, row.longValue("count"), Long::sum);
          }
        }
      }
    }
    return counts;
  }

  /** Writes the most frequent entries, each with a query that shows some of them. */
  private <T> void list(
      String field, Map<T, Long> counts, Function<T, String> name, Function<T, String> query)
      throws IOException {
    out.writeObjectFieldStart(field);
    out.writeNumberField("total", counts.size());
    out.writeArrayFieldStart("entries");
    List<Map.Entry<T, Long>> entries = new ArrayList<>(counts.entrySet());
    entries.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    for (Map.Entry<T, Long> entry : entries.subList(0, Math.min(entries.size(), MOST_LISTED))) {
      out.writeStartObject();
      out.writeStringField("name", name.apply(entry.getKey()));
      out.writeNumberField("count", entry.getValue());
      out.writeStringField("query", query.apply(entry.getKey()));
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeEndObject();
  }
}
