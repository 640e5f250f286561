package dev.tendril.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SameAnswersTest {
  private static final int RANDOM_QUERIES = Integer.getInteger("queries", 12);

  @TempDir static Path folder;
  private static Twins twins;

  /** Has loops, parallel and undirected edges, two graphs, and values of many types. */
  @BeforeAll
  static void load() throws IOException {
    Random random = new Random(19);
    List<String> values =
        List.of(
            "1",
            "2.5",
            "-3e0",
            "\"07\"^^xsd:int",
            "\"a b\"",
            "\"\uD83D\uDE00:1\"",
            "\"chat\"@fr",
            "true",
            "\"2020-01-05\"^^xsd:date",
            "\"\"");
    StringBuilder rdf =
        new StringBuilder(
            "@prefix ex: <http://example.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n");
    for (int i = 0; i < 14; i++) {
      String graph = List.of("", "ex:g", "ex:h").get(random.nextInt(3));
      rdf.append(
          "%s { ex:n%d ex:p ex:n%d . ex:n%d ex:q ex:n%d . ex:n%d ex:v %s . ex:n%d a ex:C%d }\n"
              .formatted(
                  graph,
                  random.nextInt(7),
                  random.nextInt(7),
                  random.nextInt(7),
                  random.nextInt(7),
                  random.nextInt(7),
                  values.get(i % values.size()),
                  i / 2,
                  i % 3));
    }
    StringBuilder dot = new StringBuilder("digraph {\n");
    for (int i = 0; i < 12; i++) {
      dot.append(
          "m%d -> m%d [label=r, w=%d%s]; m%d [size=%d];\n"
              .formatted(
                  random.nextInt(6),
                  random.nextInt(6),
                  1 + random.nextInt(9),
                  i % 4 == 0 ? ", dir=none" : "",
                  i / 2,
                  i / 4));
    }
    twins =
        Twins.of(
            folder.resolve("graph"),
            Files.writeString(folder.resolve("a.trig"), rdf),
            Files.writeString(folder.resolve("b.dot"), dot.append("}")));
  }

  @AfterAll
  static void close() {
    twins.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?v { ?s ex:v ?v } ORDER BY DESC(?v)",
        "SELECT ?g (COUNT(DISTINCT ?o) AS ?n) (MAX(?o) AS ?most) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g",
        "SELECT (SUM(STRLEN(STR(?o))) AS ?sum) (AVG(STRLEN(STR(?v))) AS ?mean) { ?s ?p ?o . ?t ex:v ?v }",
        "SELECT * { VALUES ?s { ex:n1 ex:none } ?s ex:p* ?o OPTIONAL { ?o ex:v ?v FILTER(?s != ?o) } }",
        "CONSTRUCT { ?o ex:back ?s } { ?s ex:p ?o }",
        "ASK { ex:n1 ex:q ?o }",
        "V(ex:n1, ex:none).Out((p/q)+).Select(v)",
        "E(!p).Select(w).OrderBy(w).Select(source.size AS size).Count()",
        "V().Has(size >= 1).As(a).Both(!p AS e).Aggregate(sum(e.w) AS total BY a)",
        "LET some = V().Has(v, \"chat\"); some.Out(p).Or(some).Not(V(ex:n0))",
        "MATCH (a:C1) RETURN a.id AS id, labels(a), COUNT { (a)-[:p]->() } AS n ORDER BY id",
        "MATCH p = ({id: 'm1'})-[*1..2]-(b) RETURN p, [n IN nodes(p) | n.size], [r IN relationships(p) | type(r)]",
        "UNWIND [2, 'a', null, [1], 1.5, true] AS x WITH x ORDER BY x RETURN collect(x)",
        "CALL pageRank(edges: p|q, iterations: 3)",
        "CALL triangles()",
        "MATCH (a)-[r]->() WITH a, count(r) AS n ORDER BY n DESC, a.id LIMIT 4 RETURN collect(a.id)",
        "CALL components(edges: p).Aggregate(count(*) AS size BY component).GroupCount(size)",
        "CALL shortestPaths(from: ex:n1, edges: p, direction: both)",
        "CALL shortestPaths(from: m1, edges: !(p|q|rdf:type), weight: w)"
      })
  void query_givesTheEmbeddedAnswer(String query) {
    twins.assertSame(query);
  }

  static Stream<String> randomQueries() {
    RandomQueries queries = new RandomQueries(new Random(Long.getLong("seed", 7)));
    return IntStream.range(0, RANDOM_QUERIES)
        .mapToObj(
            i ->
                i % 3 == 0
                    ? queries.sparql()
                    : i % 3 == 1 ? queries.traversal() : queries.cypher());
  }

  @ParameterizedTest
  @MethodSource("randomQueries")
  void randomQuery_givesTheEmbeddedAnswer(String query) {
    twins.assertSame(query);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "DESCRIBE ex:n1; DESCRIBE",
        "SELECT * { SERVICE ex:far { ?s ?p ?o } }; SERVICE",
        "INSERT DATA { ex:a ex:p ex:b }; writes",
        "CALL betweenness(); betweenness",
        "CALL pageRank(nodes: V(m1).Out(p+)); 'nodes'",
        "MATCH (a:C1) RETURN id(a); id()",
        "CREATE (); writes"
      })
  void query_isRefusedByNameBeforeAnyJob(String query, String name) {
    var jobs = Twins.spark().sparkContext().dagScheduler();
    int before = jobs.numTotalJobs();
    assertThatThrownBy(() -> twins.onSpark(query))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("Spark cannot run")
        .hasMessageContaining(name);
    assertThat(jobs.numTotalJobs()).isEqualTo(before);
  }

  @Test
  void cut_keepsValuesAndInnerEdges() {
    twins.graph().query("V().Has(size >= 1)").cut(folder.resolve("cut"));
    try (Tendril cut = Tendril.open(folder.resolve("cut"))) {
      String edges =
          "MATCH (a)-[r]->(b) %s RETURN collect(a.id + b.id + toString(r.w + a.size)) AS all";
      List<?> expected =
          (List<?>)
              twins
                  .db()
                  .cypher(edges.formatted("WHERE a.size >= 1 AND b.size >= 1"))
                  .single()
                  .value(0)
                  .orElseThrow();
      assertThat(
              new ArrayList<Object>(
                  (List<?>) cut.cypher(edges.formatted("")).single().value(0).orElseThrow()))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }
}
