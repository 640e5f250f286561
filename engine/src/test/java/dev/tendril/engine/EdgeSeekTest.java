package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions on edge properties start from the index, and give what a scan gives. */
class EdgeSeekTest {
  private static final QueryOptions PLAIN = QueryOptions.defaults().withoutPlanner();
  private static Tendril db;

  @BeforeAll
  static void build() {
    db = Tendril.inMemory();
    Random random = new Random(1);
    addEdges(random, 3000);
    db.compact(Monitor.NONE);
    addEdges(random, 300);
    db.cypher("MATCH ()-[r]->() WHERE id(r) % 17 = 0 SET r.km = r.km + 1");
    db.cypher("MATCH ()-[r]->() WHERE id(r) % 19 = 0 DELETE r");
  }

  private static void addEdges(Random random, int count) {
    db.write(
        tx -> {
          for (int i = 0; i < count; i++) {
            String from = "n" + random.nextInt(2000);
            String to = "n" + random.nextInt(2000);
            EdgeEditor edge =
                i % 4 == 0 ? tx.addUndirectedEdge(from, "road", to) : tx.addEdge(from, "road", to);
            edge.set(
                "km",
                i % 2 == 0 ? (Object) random.nextInt(200) : (Object) (random.nextInt(400) / 2.0));
            edge.set(
                "by", i % 3 == 0 ? Literal.tagged("c" + i % 100, "en") : Literal.of("c" + i % 100));
            edge.set("day", LocalDate.of(2020, 1, 1).plusDays(i % 300));
          }
        });
  }

  @AfterAll
  static void close() {
    db.close();
  }

  private static List<String> rows(String query, Map<String, ?> parameters, QueryOptions options) {
    return CypherTest.rows(
        query.contains("MATCH")
            ? db.cypher(query, parameters, options)
            : query.contains("SELECT")
                ? db.sparql(
                    query.replace("SELECT", "PREFIX : <urn:tendril:name:> SELECT"),
                    Map.of(),
                    options)
                : db.query(PreparedQuery.of(query).with(options), parameters));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "E(road[km = 77])",
        "E(road[by = \"c9\"])",
        "E(road[day < \"2020-01-03\"^^xsd:date])",
        "E(road).Select(km).Where(km > 10 AND km <= 11.5)",
        "V().In(road[km < 1.5])",
        "V().As(a).Both(road AS r).Where(r.km = $x)",
        "MATCH (a)-[r:road {km: $x}]->(b) RETURN a, b",
        "MATCH (a)<-[r]-(b) WHERE 198 < r.km RETURN a, b",
        "MATCH (a)-[r {by: 'c9'}]-(b)-->(c) RETURN a, c",
        "SELECT * { << ?a :road ?b >> :km 77 }",
        "SELECT * { << ?a :road ?b >> :km ?km FILTER(?km >= 198) }"
      })
  void seek_givesWhatAScanGives(String query) {
    assertThat(rows("EXPLAIN " + query, Map.of("x", 77), QueryOptions.defaults()))
        .anyMatch(step -> step.contains("by its edges'"));
    assertThat(rows(query, Map.of("x", 77), PLAIN)).isNotEmpty();
    for (Object x : List.of(77, 12.5, true)) {
      assertThat(rows(query, Map.of("x", x), QueryOptions.defaults()))
          .containsExactlyInAnyOrderElementsOf(rows(query, Map.of("x", x), PLAIN));
    }
  }
}
