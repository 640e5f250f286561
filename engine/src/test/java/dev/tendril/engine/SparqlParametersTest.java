package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Term;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares plans that serve again for other parameters with those made for one set of values. */
class SparqlParametersTest {
  private static final QueryOptions PLAIN = QueryOptions.defaults().withoutPlanner();
  private static final List<Term> VALUES =
      List.of(
          new Name("n0"),
          new Name("n7"),
          new Name("hub"),
          new Name("unknown"),
          new Name("p"),
          Literal.of("t3"),
          Literal.of("absent"),
          Literal.of(3),
          Literal.tagged("t3", "EN"),
          new Name("n29"));
  private static Tendril db;

  @BeforeAll
  static void build() {
    db = Tendril.inMemory();
    Random random = new Random(1);
    db.write(
        tx -> {
          for (int i = 0; i < 30; i++) {
            tx.addEdge("n" + i, "p", "n" + random.nextInt(30));
            tx.addEdge("n" + random.nextInt(30), "q", "n" + i);
            tx.setProperty("n" + i, "text", i % 9 == 0 ? Literal.tagged("t3", "en") : "t" + i % 5);
            tx.setProperty("n" + i / 2, "size", i % 4);
          }
          IntStream.range(0, 1100).forEach(i -> tx.addEdge("n" + i, "kind", "hub"));
        });
    db.compact(Monitor.NONE);
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?x { ?a :p ?x }",
        "SELECT * { ?a ?p ?x }",
        "SELECT ?a ?x { ?x :text ?a }",
        "SELECT ?a { :n0 :p ?x }",
        "SELECT ?a ?x { ?a :p* ?x }",
        "SELECT DISTINCT ?x { ?x (:p|^:q)+ ?a } ORDER BY ?x LIMIT 5",
        "SELECT (COUNT(?x) AS ?n) { ?a :p+ ?x }",
        "SELECT (COUNT(DISTINCT ?x) AS ?n) { ?x :q* ?a }",
        "SELECT (COUNT(*) AS ?n) { ?a :p+ ?a }",
        "SELECT ?a (SUM(?s) AS ?n) { ?x :text ?a ; :size ?s } GROUP BY ?a",
        "SELECT ?x ?s { ?a :q ?x OPTIONAL { ?x :size ?s FILTER(?s > 0) } FILTER(?x != :n1) }",
        "SELECT ?a ?x ?y { ?x :q :n3 OPTIONAL { ?a :q ?y } }",
        "SELECT ?x { ?x :kind ?a ; :size 3 }",
        "SELECT ?x { ?x :size ?s FILTER(?s = ?a) }",
        "SELECT ?x { ?x :p ?y { SELECT ?y { ?y :q ?a } } }",
        "SELECT ?x { SELECT ?x { ?a :q ?x } ORDER BY ?x LIMIT 1 }",
        "SELECT ?x { ?a :p ?x . ?x :q* ?b }"
      })
  void answers_areThoseOfAPlanForEachValue(String query) {
    String text = "PREFIX : <urn:tendril:name:> " + query;
    int rows = 0;
    for (Term value : VALUES) {
      for (Map<String, Term> given :
          List.of(Map.of("a", value), Map.of("a", value, "b", (Term) new Name("n7")))) {
        List<String> expected = CypherTest.rows(db.sparql(text, given, PLAIN));
        assertThat(CypherTest.rows(db.sparql(text, given)))
            .as("%s", given)
            .containsExactlyInAnyOrderElementsOf(expected);
        rows += expected.size();
      }
    }
    assertThat(rows).isPositive();
  }
}
