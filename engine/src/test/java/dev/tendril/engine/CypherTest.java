package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Execution;
import dev.tendril.engine.rdf4j.TendrilSail;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.util.Repositories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the compatibility kit leaves out: the extensions, and how stored graphs appear. */
class CypherTest {
  @TempDir Path folder;
  private final Tendril db = Tendril.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  static List<String> rows(Result result) {
    return result.stream()
        .map(row -> result.columns().stream().map(row::text).collect(Collectors.joining(" ")))
        .toList();
  }

  private List<String> run(String text) {
    return rows(db.cypher(text));
  }

  private void load(String name, String content) throws IOException {
    db.load(Files.writeString(folder.resolve(name), content));
  }

  private void refuses(String text, String message) {
    assertThatThrownBy(() -> run(text))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining(message);
  }

  @Test
  void rdf_isAPropertyGraph() throws IOException {
    load(
        "a.ttl",
        """
        @prefix : <http://e.org/> . @prefix o: <http://o.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :ada a :Person, o:Person; rdfs:label "Ada"@en; :nick "a", "b"; :age 036; :knows :ben; :size 1 .
        :ben a o:Person; :age 29.5; o:size 2 . :rex a :Dog .
        """);
    assertThat(
            run("MATCH (p:Person) RETURN p.id, labels(p), p.label, p.nick, p.age ORDER BY p.age"))
        .containsExactly(":ben [\"Person\"]   29.5", ":ada [\"Person\"] Ada [\"a\", \"b\"] 36");
    assertThat(run("MATCH ({label: 'Ada', age: 36.0})-[r]->({id: ':ben'}) RETURN type(r)"))
        .containsExactly("knows");
    assertThat(run("MATCH (n {nick: 'a'}) RETURN n")).isEmpty();
    assertThat(run("MATCH (n {nick: ['a', 'b']}) RETURN n.knows, n.Label, n.`:size`"))
        .containsExactly("  1");
    assertThat(run("UNWIND [{size: 3}] AS m RETURN m.size")).containsExactly("3");
    refuses("MATCH (n) RETURN n.size", "fits several predicates");
    run("MATCH (n:Dog) DELETE n");
    run("MATCH (n {id: ':ada'}) REMOVE n:Person SET n:Poet, n.age = 37");
    assertThat(run("MATCH (n:Person|Poet|Dog) RETURN labels(n), n.age ORDER BY n.age"))
        .containsExactly("[\"Person\"] 29.5", "[\"Poet\"] 37");
    assertThat(rows(db.sparql("SELECT ?age { :ada :age ?age }"))).containsExactly("37");
  }

  @Test
  void equalNumbers_areOneGroup() {
    run(
        "CREATE ({v: 1.0}), ({v: 1}), ({v: 2.5}), ({v: [1, 2]}), ({v: [1.0, 2.0]}), ({v: '1'}), ()");
    assertThat(run("MATCH (n) RETURN DISTINCT n.v"))
        .containsExactly("1.0", "2.5", "[1, 2]", "1", "");
    assertThat(run("MATCH (n) RETURN n.v, count(*) AS n"))
        .containsExactly("1.0 2", "2.5 1", "[1, 2] 2", "1 1", " 1");
    assertThat(run("MATCH (n) RETURN count(DISTINCT n.v), collect(DISTINCT n.v)"))
        .containsExactly("4 [1.0, 2.5, [1, 2], \"1\"]");
    assertThat(run("UNWIND [2.0, 2, 3] AS x RETURN sum(DISTINCT x)")).containsExactly("5.0");
    assertThat(run("RETURN 1 AS x UNION RETURN 1.0 AS x")).containsExactly("1");
    assertThat(run("UNWIND [0.0, -0.0] AS x RETURN DISTINCT {a: x} AS m"))
        .containsExactly("{a: 0.0}");
    assertThat(run("UNWIND range(1, 2000000000) AS x RETURN DISTINCT x % 3 AS m LIMIT 2"))
        .containsExactly("1", "2");
    assertThat(run("UNWIND [1, 2.0] AS x CALL (x) { RETURN DISTINCT x AS y } RETURN x, y"))
        .containsExactly("1 1", "2.0 2.0");
  }

  @Test
  void ranges_areSoughtByIndex() {
    run(
        "UNWIND range(1, 2000) AS i CREATE (:P {n: CASE i % 3 WHEN 0 THEN i WHEN 1 THEN i + 0.5 ELSE toString(i) END, day: date('2020-01-01') + duration({days: i})})");
    db.compact(Monitor.NONE);
    run("CREATE (:P {n: 7}), (:Q {n: 8}), (:P {n: [9]})");
    QueryOptions plain = QueryOptions.defaults().withoutPlanner();
    for (String test :
        List.of("p.n < $x", "p.n >= 6 AND 12 > p.n", "p.n > 1990", "p.day <= date('2020-01-05')")) {
      String text = "MATCH (p:P) WHERE " + test + " RETURN p.n AS n ORDER BY n";
      assertThat(rows(db.cypher("EXPLAIN " + text, Map.of("x", 10))))
          .anyMatch(step -> step.contains("Seek"));
      for (Object x : List.of(10, 1500.5, "11")) {
        assertThat(rows(db.cypher(text, Map.of("x", x))))
            .isNotEmpty()
            .isEqualTo(rows(db.cypher(text, Map.of("x", x), plain)));
      }
    }
  }

  @Test
  void newerSpellings_areRead() {
    run("CREATE (:A {from: ' x ', n: 1_000})-[:T]->(:B)");
    assertThat(
            run(
                "CYPHER 5 runtime=slotted MATCH (a IS A)-[IS T]->(b) USING INDEX a:A(n) USING JOIN ON b RETURN a.n, trim(a.from)"))
        .containsExactly("1000 x");
    assertThat(
            run(
                "RETURN trim(BOTH 'x' FROM 'xax'), trim(LEADING FROM ' a') + trim(TRAILING 'x' FROM 'xax'), trim('x' FROM 'xb'), split('a,b;c', [',', ';'])"))
        .containsExactly("a axa b [\"a\", \"b\", \"c\"]");
    refuses("MATCH (n:$('A')) RETURN n", "A computed label or type is not supported");
    refuses("RETURN " + "({a:".repeat(20_000), "may nest 64 deep");
    refuses("RETURN 1 IS :: INTEGER", "A type test is not supported");
  }

  @Test
  void ids_areNamesUnlessStored() {
    db.write(
        tx -> {
          tx.addUndirectedEdge("7", "road", "007");
          tx.setProperty("x", "id", 7);
        });
    run("CREATE (:New)");
    assertThat(run("MATCH (n {id: 7}) RETURN elementId(n) AS e ORDER BY e"))
        .containsExactly("7", "x");
    assertThat(run("MATCH (n) WHERE n.id IN ['7', 'x', '007'] RETURN n.id")).containsExactly("007");
    assertThat(run("MATCH (n:New) RETURN n.id IS NULL, keys(n)")).containsExactly("true []");
    assertThat(run("MATCH (a)-[:road]->(b) RETURN count(*)")).containsExactly("2");
    assertThat(run("MATCH (a)-[:road]-(b) RETURN count(*)")).containsExactly("2");
    assertThat(run("EXPLAIN MATCH (n {id: 7}) RETURN n").get(0)).startsWith("Seek");
    assertThat(db.cypher("MATCH (n:Neu) RETURN n").warnings())
        .containsExactly("Unknown label Neu. Did you mean New?");
  }

  @Test
  void values_surviveReopening() {
    List<Object> list = List.of(9L, 2.5, true, "a \"b\" \\, ]", "", 9L);
    String read = "MATCH (n) RETURN n.list = $list, n.empty, n.at, n.span, n.days[0].month";
    try (Tendril store = Tendril.open(folder.resolve("s"))) {
      store.cypher(
          "CREATE ({list: $list, empty: [], at: datetime('2020-06-01T12:00[Europe/Oslo]'), span: duration({days: 1, hours: -1}), days: [$day]})",
          Map.of("list", list, "day", LocalDate.of(2020, 2, 29)));
      store.compact(Monitor.NONE);
    }
    try (Tendril store = Tendril.open(folder.resolve("s"))) {
      assertThat(rows(store.cypher(read, Map.of("list", list))))
          .containsExactly("true [] 2020-06-01T12:00:00+02:00[Europe/Oslo] P1DT-1H 2");
    }
  }

  @Test
  void extensions() {
    run(
        "CREATE (a:P {n: 'a'})-[:K {w: 1}]->(b:P {n: 'b'})-[:K {w: 1}]->(c:P:Q {n: 'c'}), (a)-[:K {w: 9}]->(c)");
    assertThat(run("MATCH (a {n: 'a'}), (c:Q) RETURN length(shortestPath((a)-[*]->(c)))"))
        .containsExactly("1");
    assertThat(
            run(
                "MATCH p = shortestPath(({n: 'a'})-[r*]->(:Q)) WHERE none(e IN r WHERE e.w > 5) RETURN length(p)"))
        .containsExactly("2");
    assertThat(
            run("MATCH p = shortestPath(({n: 'a'})-[*]-(:Q)) WHERE length(p) > 1 RETURN length(p)"))
        .containsExactly("2");
    assertThat(
            run(
                "MATCH (a:P&!Q WHERE a.n > 'a')-[r WHERE r.w = 1]->{1,2}(b) RETURN b {.*, from: a.n}"))
        .containsExactly("{n: \"c\", from: \"b\"}");
    assertThat(
            run(
                "MATCH (a) CALL (a) { MATCH (a)-->(b) RETURN count(b) AS k } RETURN a.n, k, COLLECT { MATCH (a)<--(z) RETURN z.n ORDER BY z.n DESC } ORDER BY k"))
        .containsExactly("c 0 [\"b\", \"a\"]", "b 1 [\"a\"]", "a 2 []");
    assertThat(run("MATCH (a:Q) OPTIONAL CALL (a) { MATCH (a)-->(b) RETURN b } RETURN b IS NULL"))
        .containsExactly("true");
    assertThat(
            run(
                "MATCH p = ({n: 'a'})-[*2]->() RETURN [x IN nodes(p) WHERE (x)-->() | COUNT { (x)--() }]"))
        .containsExactly("[2, 2]");
    run(
        "MATCH (a:P) SET a.out = COUNT { (a)-->() } FOREACH (i IN range(1, a.out) | MERGE (t:T {i: i}) ON MATCH SET t.again = true CREATE (a)-[:HAS]->(t))");
    assertThat(run("MATCH (t:T) RETURN t.i, t.again, COUNT { (t)<--() } ORDER BY t.i"))
        .containsExactly("1 true 2", "2  1");
    assertThat(
            run(
                "UNWIND [1, 2] AS i CALL { WITH i MATCH (q:Q) SET q.sum = coalesce(q.sum, 0) + i RETURN q.sum AS sum } IN TRANSACTIONS OF 1 ROW RETURN sum"))
        .containsExactly("1", "3");
    assertThat(
            run(
                "MATCH (a:P) CALL { WITH a CREATE (:Copy {n: a.n}) } WITH count(*) AS k MATCH (c:Copy) RETURN k, count(c)"))
        .containsExactly("3 3");
    assertThat(
            run(
                "MATCH (a:P) ORDER BY a.n LIMIT 1 WITH a {.out} RETURN CASE a.out WHEN IS NULL THEN '?' WHEN 0, > 1 THEN 'x' || btrim('-y-', '-') END"))
        .containsExactly("xy");
    assertThat(
            run(
                "RETURN toIntegerList(['1', 'x', []]), round(2.25, 1, 'HALF_EVEN'), sum(duration('PT1H'))"))
        .containsExactly("[1, null, null] 2.2 PT1H");
  }

  @Test
  void procedures() {
    run("CREATE (a {n: 'a'})-[:K]->(b {n: 'b'})-[:L]->({n: 'c'})");
    assertThat(
            run(
                "CALL pageRank({edges: ['K', 'L']}) YIELD node, score RETURN node.n ORDER BY score DESC"))
        .containsExactly("c", "b", "a");
    assertThat(
            run(
                "MATCH (a) CALL pageRank({edges: 'K|L', nodes: [a]}) YIELD node AS only WHERE only = a RETURN count(*)"))
        .containsExactly("3");
    assertThat(run("CALL db.relationshipTypes()")).containsExactly("K", "L");
    refuses("CALL pageRank() YIELD rank RETURN rank", "It yields node, score");
    refuses("CALL pagerang()", "Did you mean pageRank?");
  }

  @Test
  void faults_sayWhereAndWhat() {
    refuses("MATCH (n)\nRETURN n.a +", "line 2, column 13");
    refuses("WITH 1 AS name\nRETURN nam", "  RETURN nam\n         ^");
    refuses(
        "UNWIND [1, 'a'] AS x RETURN x * 2",
        "line 1, column 31: Expected a number, and found a string.");
    refuses("RETURN point({x: 1})", "'point' is not supported");
    refuses("MATCH ((a)-->(b)){2} RETURN a", "A path pattern in brackets is not supported");
    refuses("CREATE FULLTEXT INDEX x", "CREATE FULLTEXT is not supported");
    refuses("CREATE ({labels: 'A'})", "holds a node's labels");
    refuses("RETURN date({year: 2021, month: 2, day: 29})", "DayOfMonth");
    refuses("RETURN " + "[".repeat(5000), "nest");
    refuses("WITH 1 AS a ".repeat(20_000) + "RETURN a", "2500 clauses at most");
    refuses("MATCH (:A" + "|A".repeat(20_000) + ") RETURN 1", "1000 labels or types at most");
    refuses("MATCH (:A" + "&A".repeat(20_000) + ") RETURN 1", "1000 labels or types at most");
    refuses("RETURN 1; RETURN 2", "one statement");
    try (Graph graph = db.snapshot()) {
      assertThatThrownBy(() -> graph.cypher("CREATE ()"))
          .hasMessageContaining("A snapshot never changes");
      for (String text : List.of("' RETURN 1 //", "b")) {
        assertThat(
                rows(graph.cypher("RETURN $x LIMIT $n", Map.of("x", text, "n", text.length() - 1))))
            .hasSize(text.length() > 1 ? 1 : 0);
        assertThat(rows(graph.cypher("RETURN $x", Map.of("x", text)))).containsExactly(text);
      }
      assertThatThrownBy(() -> rows(graph.cypher("RETURN $x")))
          .hasMessageContaining("$x has no value");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12_000})
  void failedStatement_leavesItsTransactionAsItWas(int rows) {
    Path store = folder.resolve("s");
    QueryOptions tight =
        QueryOptions.defaults().withExecution(Execution.defaults().withMemoryBudget(1 << 20));
    try (Tendril small = Tendril.open(store, StoreOptions.defaults().withMemoryBudget(16 << 20))) {
      small.write(
          tx -> {
            tx.cypher("CREATE (:Kept {n: 1})");
            assertThatThrownBy(
                    () ->
                        tx.cypher(
                            "MATCH (k:Kept) SET k.n = 2 WITH k UNWIND range($n, 0, -1) AS i CREATE (k)-[:R]->(:Lost {q: 1 / i})",
                            Map.of("n", rows)))
                .hasMessageContaining("zero");
            assertThat(
                    rows(
                        tx.cypher(
                            "UNWIND range(1, $n) AS i CREATE (n:Many {i: i}) WITH n SET n.j = n.i RETURN sum(n.j)",
                            Map.of("n", rows),
                            tight)))
                .containsExactly("" + rows * (rows + 1) / 2);
            assertThat(rows(tx.query("V().Has(n, 1).Count()"))).containsExactly("1");
          });
    }
    try (Tendril again = Tendril.open(store)) {
      again.check(Monitor.NONE);
      assertThat(
              rows(
                  again.cypher(
                      "MATCH (n) RETURN labels(n), count(*) AS k, max(n.n), COUNT { ()-->() } ORDER BY k")))
          .containsExactly("[\"Kept\"] 1 1 0", "[\"Many\"] " + rows + "  0");
    }
  }

  @Test
  void constraints_bindEveryWayOfWriting() throws IOException {
    run("CREATE (:P {k: 1}), (:P {k: 1.0})");
    refuses(
        "CREATE CONSTRAINT one FOR (p:P) REQUIRE p.k IS UNIQUE",
        "Two nodes with the label P have k = 1");
    run("MATCH (p) WITH p LIMIT 1 REMOVE p:P");
    run("CREATE CONSTRAINT one FOR (p:P) REQUIRE p.k IS UNIQUE");
    run("CREATE CONSTRAINT two IF NOT EXISTS FOR (p:P) REQUIRE p.k IS UNIQUE");
    Path table = Files.writeString(folder.resolve("n.csv"), "id,labels,k\nx,P,1\n");
    List<Runnable> ways =
        List.of(
            () -> run("CREATE (:P {k: 1})"),
            () -> run("MATCH (n) SET n:P"),
            () ->
                db.write(
                    tx -> {
                      tx.setProperty("x", "k", 1);
                      tx.addLabel("x", "P");
                    }),
            () -> db.sparql("INSERT DATA { <urn:x> a <http://e.org/P>; <urn:tendril:name:k> 1 }"),
            () ->
                db.bulkLoad(
                    loader -> {
                      loader.addProperty("y", "labels", "P");
                      loader.addProperty("y", "k", 1);
                    }),
            () ->
                Repositories.consume(
                    new SailRepository(new TendrilSail(db)),
                    connection ->
                        connection
                            .prepareUpdate(
                                "INSERT DATA { <urn:z> a <http://e.org/P>; <urn:tendril:name:k> 1 }")
                            .execute()),
            () -> db.load(table));
    for (Runnable way : ways) {
      assertThatThrownBy(way::run).hasStackTraceContaining("the constraint one forbids");
      assertThat(run("RETURN COUNT { () }, COUNT { (:P) }")).containsExactly("2 1");
    }
    run("CREATE (a:P {k: 2}) WITH a MATCH (b:P {k: 1}) SET a.k = 1, b.k = 2");
    assertThat(run("SHOW CONSTRAINTS")).containsExactly("one P [\"k\"]");
    run("DROP CONSTRAINT one");
    ways.forEach(Runnable::run);
  }

  @Test
  void loadCsv() throws IOException {
    Path inside = Files.createDirectory(folder.resolve("in"));
    Files.write(
        inside.resolve("a b.csv"),
        "\uFEFFname;age\r\n\"Zoë; A\";7\r\n\r\nBo;\r\n"
            .getBytes(java.nio.charset.StandardCharsets.UTF_16LE));
    Files.writeString(inside.resolve("wide.csv"), "a,b\n1,2\n1,2,3\n");
    Files.writeString(folder.resolve("secret.csv"), "x\n");
    QueryOptions allowed = QueryOptions.defaults().withImportFolder(inside);
    String load = "LOAD CSV WITH HEADERS FROM $f AS row ";
    assertThat(
            rows(
                db.cypher(
                    load + "FIELDTERMINATOR ';' RETURN row.name, row.age IS NULL",
                    Map.of("f", "file:///a%20b.csv"),
                    allowed)))
        .containsExactly("Zoë; A false", "Bo true");
    Map.of(
            "a b.csv",
            "FIELDTERMINATOR ';'",
            "wide.csv",
            "3",
            "../secret.csv",
            "outside the folder",
            "https://example.org/a.csv",
            "only local files",
            "none.csv",
            "There is no file")
        .forEach(
            (file, message) ->
                assertThatThrownBy(() -> db.cypher(load + "CREATE ()", Map.of("f", file), allowed))
                    .hasMessageContaining(message));
    refuses("LOAD CSV FROM 'wide.csv' AS row RETURN row", "may not read files");
    assertThat(run("MATCH (n) RETURN n")).isEmpty();
  }
}
