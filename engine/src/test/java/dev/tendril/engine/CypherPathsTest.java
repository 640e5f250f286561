package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares the fast ways of matching with the plain ones, on small random graphs with loops and
 * parallel and undirected edges.
 */
class CypherPathsTest {
  private static final List<String> LINKS =
      List.of("-[:a%s]->", "<-[:a%s]-", "-[:a%s]-", "-[:a|b%s]->", "-[%s]-", "-[:b%s]->");

  private static List<String> rows(Tendril db, String text, boolean planned) {
    QueryOptions options =
        planned ? QueryOptions.defaults() : QueryOptions.defaults().withoutPlanner();
    try (Graph graph = db.snapshot()) {
      List<String> rows = CypherTest.rows(graph.cypher(text, Map.of(), options));
      // The second run takes the plan of the first.
      if (planned) {
        assertThat(CypherTest.rows(graph.cypher(text))).as(text).isEqualTo(rows);
      }
      return rows.stream().sorted().toList();
    }
  }

  private static Tendril graph(int seed) {
    Random random = new Random(seed);
    Tendril db = Tendril.inMemory();
    Set<String> seen = new HashSet<>();
    db.write(
        tx -> {
          for (int i = 0; i < 9; i++) {
            String from = "" + random.nextInt(6);
            String to = "" + random.nextInt(6);
            String type = random.nextInt(3) > 0 ? "a" : "b";
            // Even seeds have simple edges, which are matched in a way of their own.
            if (seed % 2 == 1 || seen.add(from + type + to)) {
              (seed % 2 == 1 && random.nextInt(4) == 0
                      ? tx.addUndirectedEdge(from, type, to)
                      : tx.addEdge(from, type, to))
                  .set("w", random.nextInt(4));
            }
          }
        });
    if (seed % 4 < 2) {
      db.compact(Monitor.NONE);
    }
    return db;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5})
  void fastWays_agreeWithListingEveryPath(int seed) {
    Random random = new Random(seed);
    try (Tendril db = graph(seed)) {
      for (String link : LINKS) {
        String one = link.formatted("");
        String other = LINKS.get(random.nextInt(LINKS.size())).formatted("");
        for (String query :
            List.of(
                "MATCH (x)" + one + "(y)" + other + "(z)" + one + "(x) RETURN x, count(*)",
                "MATCH (x)" + one + "(y)" + one + "(z) WHERE x <> z RETURN count(*)",
                "MATCH (x)" + one + "(y), (x)" + other + "(z) RETURN y, count(*)",
                "MATCH (x)"
                    + one
                    + "(y) OPTIONAL MATCH (y)"
                    + other
                    + "(z {id: x.id + 1}) RETURN x, y, z")) {
          assertThat(rows(db, query, true)).as(query).isEqualTo(rows(db, query, false));
        }
        for (String range : List.of("*", "*0..", "*..2", "*2..3")) {
          String pattern = "(x)" + link.formatted(range) + "(y)";
          for (String query :
              List.of(
                  "MATCH " + pattern + " RETURN DISTINCT x, y",
                  "MATCH " + pattern + " WHERE x.id = 1 RETURN count(DISTINCT y)",
                  "MATCH (x), (y) WHERE NOT " + pattern + " RETURN x, y")) {
            assertThat(rows(db, query, true)).as(query).isEqualTo(rows(db, query, false));
          }
          String condition =
              List.of(
                      "true",
                      "all(r IN relationships(p) WHERE r.w > 0)",
                      "length(p) % 2 = 0",
                      "none(n IN nodes(p) WHERE n.id = 2)")
                  .get(random.nextInt(4));
          String listed =
              "MATCH p = "
                  + pattern
                  + " WITH p, x, y WHERE x <> y AND "
                  + condition
                  + " WITH x, y, collect(p) AS ps, min(length(p)) AS least ";
          String where = ") WHERE x <> y AND " + condition;
          assertThat(rows(db, "MATCH p = allShortestPaths(" + pattern + where + " RETURN p", true))
              .as(listed)
              .isEqualTo(
                  rows(
                      db,
                      listed + "UNWIND [p IN ps WHERE length(p) = least] AS p RETURN p",
                      false));
          assertThat(
                  rows(
                      db,
                      "MATCH p = shortestPath(" + pattern + where + " RETURN x, y, length(p)",
                      true))
              .as(listed)
              .isEqualTo(rows(db, listed + "RETURN x, y, least", false));
        }
      }
    }
  }

  @Test
  void unreadPaths_runAsAClosure() {
    try (Tendril db = Tendril.inMemory()) {
      db.cypher(
          "UNWIND range(0, 199) AS i MERGE (a {i: i}) MERGE (b {i: i + 1}) CREATE (a)-[:R]->(b), (a)-[:R]->(b)");
      QueryOptions patient = QueryOptions.defaults().withTimeout(Duration.ofSeconds(30));
      // There are 2^200 paths.
      assertThat(
              CypherTest.rows(
                  db.cypher(
                      "MATCH ({i: 0})-[:R*]-(b) RETURN count(DISTINCT b)", Map.of(), patient)))
          .containsExactly("201");
      assertThat(
              CypherTest.rows(
                  db.cypher(
                      "MATCH (a) WHERE EXISTS { (a)-[:R*]->({i: 100}) } RETURN count(*)",
                      Map.of(),
                      patient)))
          .containsExactly("100");
      assertThatThrownBy(
              () ->
                  db.cypher(
                          "MATCH ({i: 0})-[:R*]->() RETURN count(*)",
                          Map.of(),
                          patient.withTimeout(Duration.ofMillis(50)))
                      .toList())
          .isInstanceOf(CancelledException.class);
    }
  }
}
