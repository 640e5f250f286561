package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the engine with {@link PlainSparql}, however it is told to run. */
class RandomSparqlTest {
  private static final String PREFIX = "PREFIX : <urn:tendril:name:> ";
  private static final QueryOptions USUAL = QueryOptions.defaults();
  private static final QueryOptions SPILLING =
      USUAL.withExecution(Execution.defaults().withThreads(1).withMemoryBudget(0));
  private static final QueryOptions THREADED =
      USUAL.withExecution(Execution.defaults().withThreads(4).withMemoryBudget(0));

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("tendril.seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void patterns_giveWhatSection18Says(int seed) {
    Random random = new Random(seed * 7919L);
    PlainSparql plain = new PlainSparql(random);
    try (Tendril db = Tendril.inMemory()) {
      List<String> quads =
          plain.quads.stream()
              .map(
                  quad ->
                      (quad.graph().isEmpty() ? "%s%s %s %s ." : "GRAPH %s { %s %s %s }")
                          .formatted(quad.graph(), quad.subject(), quad.predicate(), quad.object()))
              .toList();
      int compacted = quads.size() * (seed % 3) / 2;
      db.sparql(PREFIX + "INSERT DATA {" + String.join(" ", quads.subList(0, compacted)) + "}");
      db.compact(Monitor.NONE);
      db.sparql(
          PREFIX
              + "INSERT DATA {"
              + String.join(" ", quads.subList(compacted, quads.size()))
              + "}");
      for (int i = 0; i < 60; i++) {
        PlainSparql.Pattern pattern = plain.group(2);
        boolean separate = i % 4 == 0;
        List<String> columns = PlainSparql.VARIABLES.subList(0, 1 + random.nextInt(4));
        List<String> expected =
            pattern
                .meaning()
                .in(plain.triples(graph -> !separate || graph.isEmpty()), Map.of())
                .stream()
                .map(row -> PlainSparql.project(row, columns).toString())
                .sorted()
                .toList();
        String where = " {" + pattern.text() + "}";
        String what =
            "seed " + seed + (separate ? ", separate: " : ": ") + columns + where + " on " + quads;
        for (QueryOptions way : List.of(USUAL, USUAL.withoutPlanner(), THREADED)) {
          QueryOptions options = separate ? way.withSeparateDefaultGraph() : way;
          assertThat(
                  rows(db, "SELECT " + String.join(" ", columns) + where, options).stream()
                      .sorted())
              .as(what)
              .isEqualTo(expected);
          assertThat(
                  rows(db, "SELECT DISTINCT " + String.join(" ", columns) + where, options).stream()
                      .sorted())
              .as(what)
              .isEqualTo(expected.stream().distinct().toList());
          assertThat(rows(db, "SELECT (COUNT(*) AS ?n)" + where, options))
              .as(what)
              .containsExactly("{?n=" + expected.size() + "}");
        }
      }
    }
  }

  /**
   * These are large enough for merges, intersections, bitmaps, waves of threads and merged runs.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT (COUNT(*) AS ?n) { ?a :p ?b . ?b :p ?c . ?c :p ?a }",
        "SELECT ?a ?b ?c { ?a :p ?b . ?b :p ?c . ?a :p ?c . ?c :kind :k1 }",
        "SELECT (COUNT(*) AS ?n) { ?a :p ?b . ?b :p ?c . ?c :kind ?k . ?d :kind ?k . ?d :age 7 }",
        "SELECT ?k (COUNT(*) AS ?n) (SUM(?age) AS ?s) (MIN(?name) AS ?m) { ?a :p ?b . ?b :kind ?k . ?a :age ?age ; :name ?name } GROUP BY ?k",
        "SELECT (COUNT(*) AS ?n) { ?a :p ?b . ?b :p ?c FILTER(?a != ?c) FILTER NOT EXISTS { ?a :p ?c } }",
        "SELECT ?b (COUNT(DISTINCT ?k) AS ?n) (AVG(?age) AS ?s) { ?a :p ?b ; :kind ?k ; :age ?age } GROUP BY ?b",
        "SELECT DISTINCT ?b ?x { ?a :p ?b ; :name ?name BIND(SUBSTR(?name, 1, 3) AS ?x) }",
        "SELECT ?name ?b { ?a :p ?b ; :name ?name } ORDER BY DESC(?name) ?b",
        "SELECT ?name ?b { ?a :p ?b ; :name ?name } ORDER BY ?name DESC(?b) OFFSET 7 LIMIT 30",
        "SELECT ?a ?n { ?a :kind :k2 { SELECT ?a (COUNT(*) AS ?n) { ?x :p ?a } GROUP BY ?a } }",
        "SELECT ?a ?b { ?a :age ?x ; :kind :k1 . ?b :age ?y ; :kind :k2 FILTER(?x = ?y && ?x < 20) }",
        "SELECT ?a ?name { ?a :age ?x ; :name ?name FILTER(?x >= 10 && ?x < 12.5) }",
        "SELECT ?a ?c { ?a :kind :k3 OPTIONAL { ?a :p ?b . ?b :p ?c . ?c :age 3 } }",
        "SELECT ?a { ?a :p ?x MINUS { ?a :p ?b . ?b :age 3 } }",
        "SELECT DISTINCT ?b { ?a :age 3 ; :p+ ?b }",
        "SELECT ?x { ?a :name|:age|:kind ?x FILTER(STRLEN(?x) >= 3 && 5 > STRLEN(?x)) }",
        "SELECT ?name { ?a :name ?name FILTER(REGEX(?name, '^é?[0-4]{2}(a|b.)|f$', 'i') || STRLEN(?name) = 2 || CONTAINS(?name, 'é1')) }",
      })
  void largerJoins_giveTheSameOnThreadsAndSpilled(String query) {
    List<String> usual =
        rows(Larger.DB, query, USUAL.withExecution(Execution.defaults().withThreads(1)));
    assertThat(usual).isNotEmpty().doesNotContain("{?n=0}");
    assertThat(rows(Larger.DB, query, USUAL.withExecution(Execution.defaults().withThreads(4))))
        .isEqualTo(usual);
    assertThat(rows(Larger.DB, query, THREADED)).isEqualTo(rows(Larger.DB, query, SPILLING));
    Comparator<String> order =
        query.contains("ORDER BY") ? Comparator.comparing(unused -> 0) : Comparator.naturalOrder();
    for (QueryOptions other : List.of(SPILLING, USUAL.withoutPlanner())) {
      if (other.usesPlanner() || !query.contains("?x = ?y")) {
        assertThat(rows(Larger.DB, query, other).stream().sorted(order).toList())
            .isEqualTo(usual.stream().sorted(order).toList());
      }
    }
  }

  private static final class Larger {
    static final Tendril DB = Tendril.inMemory();

    static {
      Random random = new Random(1);
      StringBuilder data = new StringBuilder(PREFIX + "INSERT DATA {");
      for (int node = 0; node < 1500; node++) {
        data.append(
            ":n%d :kind :k%d ; :age %d ; :name '%s%x' ."
                .formatted(
                    node,
                    random.nextInt(9),
                    random.nextInt(90),
                    node % 3 == 0 ? "é" : "",
                    random.nextInt(1 << 14)));
        for (int i = random.nextInt(12); i > 0; i--) {
          data.append(":n%d :p :n%d .".formatted(node, random.nextInt(1 + random.nextInt(1500))));
        }
      }
      DB.sparql(data + "}");
      DB.compact(Monitor.NONE);
    }
  }

  private static List<String> rows(Tendril db, String query, QueryOptions options) {
    Result result = db.sparql(PREFIX + query, Map.of(), options);
    return result.stream()
        .map(
            row -> {
              Map<String, String> values = new TreeMap<>();
              result
                  .columns()
                  .forEach(
                      column ->
                          row.term(column)
                              .ifPresent(
                                  term ->
                                      values.put(
                                          "?" + column,
                                          (term instanceof Node ? ":" : "") + term.text())));
              return values.toString();
            })
        .toList();
  }
}
