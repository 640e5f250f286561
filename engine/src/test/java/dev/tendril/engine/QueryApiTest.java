package dev.tendril.engine;

import static dev.tendril.engine.Comparison.atLeast;
import static dev.tendril.engine.Comparison.atMost;
import static dev.tendril.engine.Comparison.contains;
import static dev.tendril.engine.Comparison.equalTo;
import static dev.tendril.engine.Comparison.greaterThan;
import static dev.tendril.engine.Comparison.lessThan;
import static dev.tendril.engine.Comparison.matches;
import static dev.tendril.engine.Comparison.notEqualTo;
import static dev.tendril.engine.Comparison.startsWith;
import static dev.tendril.engine.PropertyPath.anyBut;
import static dev.tendril.engine.PropertyPath.oneOrMore;
import static dev.tendril.engine.PropertyPath.zeroOrMore;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Neighbors;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryApiTest {
  @TempDir Path folder;
  private Tendril db;
  private Graph graph;

  @BeforeEach
  void open() throws IOException {
    db = Tendril.open(folder.resolve("store"));
    db.load(
        Files.writeString(
            folder.resolve("edges.csv"),
            "source,target,predicate,weight\nann,bob,knows,1\nbob,cy,knows,5\nann,cy,likes,2\ncy,dee,knows,7\n"),
        Files.writeString(
            folder.resolve("nodes.csv"), "id,age,city\nann,30,Oslo\nbob,41,Oslo\ncy,9,Lima\n"));
    graph = db.snapshot();
  }

  @AfterEach
  void close() {
    db.close();
  }

  private static List<String> rows(Result result) {
    return result.stream().map(Row::toString).toList();
  }

  private static List<String> names(Query query) {
    return query.terms().stream().map(Term::text).toList();
  }

  private void same(Query query, String text) {
    assertThat(rows(query.explain())).isEqualTo(rows(graph.query("EXPLAIN " + text)));
    assertThat(rows(query.run())).isNotEmpty().isEqualTo(rows(graph.query(text)));
  }

  @Test
  void fluent_buildsThePlanOfTheText() {
    PropertyPath knows = PropertyPath.of(new Name("knows"));
    same(
        graph.v("ann", "bob").out("knows", "likes").in().both("knows").unique(),
        "V(ann, bob).Out(knows|likes).In().Both(knows).Unique()");
    same(
        graph.v("dee").in(oneOrMore("knows")).not(graph.v("bob").out(zeroOrMore("knows"))),
        "V(dee).In(knows+).Not(V(bob).Out(knows*))");
    same(
        graph.v().out(knows.then(knows.inverse()).or(anyBut("knows")).repeat(1, 2)),
        "V().Out((knows/^knows|!knows){1,2})");
    same(
        graph.v().has("city", "Oslo").hasNot("likes").or(graph.v("cy")).and(graph.v().has("age")),
        "V().Has(city, 'Oslo').HasNot(likes).Or(V(cy)).And(V().Has(age))");
    same(
        graph.v().has("knows", graph.v("cy")).hasNot("age", 30),
        "V().Has(knows, V(cy)).HasNot(age, 30)");
    same(
        graph.v().has("age", atLeast(9)).has("age", atMost(30)).has("city", matches("a$")),
        "V().Has(age >= 9).Has(age <= 30).Has(city MATCHES 'a$')");
    same(
        graph
            .e("knows")
            .select("weight")
            .where(
                Condition.of("weight", lessThan(2))
                    .or(Condition.of("weight", greaterThan(6)))
                    .and(Condition.of("source", equalTo("cy")).negate())),
        "E(knows).Select(weight).Where((weight < 2 OR weight > 6) AND NOT source = 'cy')");
    same(
        graph
            .v()
            .select("city")
            .where("city", startsWith("O"))
            .where("city", contains("sl"))
            .where("node", notEqualTo("cy"))
            .groupCount("city"),
        "V().Select(city).Where(city STARTS 'O').Where(city CONTAINS 'sl').Where(node != 'cy').GroupCount(city)");
    same(
        graph.e().orderBy(Order.descending("target"), Order.ascending("source")).skip(1).limit(2),
        "E().OrderBy(target DESC, source).Skip(1).Limit(2)");
    same(
        graph.call("ancestors", Map.of("of", "ann", "edges", knows, "nodes", graph.v().has("age"))),
        "CALL ancestors(of: ann, edges: knows, nodes: V().Has(age))");
  }

  @Test
  void aggregates_returnJavaValues() {
    Query ages = graph.v().select("age");
    assertThat(ages.count()).isEqualTo(4);
    assertThat(ages.sum("age")).isEqualTo(80L);
    assertThat(ages.mean("age")).hasValue(80 / 3.0);
    assertThat(ages.min("age")).contains(Literal.of(9));
    assertThat(ages.max("age")).contains(Literal.of(41));
    assertThat(ages.limit(0).mean("age")).isEmpty();
  }

  @Test
  void lambda_seesStatementsAsWritten() {
    assertThat(
            names(
                graph
                    .v("cy")
                    .in(
                        edge ->
                            edge.source().text().equals("ann")
                                && edge.target().text().equals("cy"))))
        .containsExactly("ann");
    assertThat(names(graph.v("ann").out(edge -> edge.predicate().equals(new Name("likes")))))
        .containsExactly("cy");
    assertThat(
            names(
                graph
                    .v()
                    .out(PropertyPath.of("city"), value -> value.source().text().equals("cy"))))
        .containsExactly("Lima");
    Predicate<Statement> light =
        edge -> Integer.parseInt(edge.property("weight").orElseThrow().text()) < 6;
    assertThat(names(graph.v("ann").out(oneOrMore("knows"), light))).containsExactly("bob", "cy");
    assertThat(names(graph.v("dee", "cy").and(graph.v("ann").out(oneOrMore("knows"), light))))
        .containsExactly("cy");
  }

  @Test
  void failure_staysWithTheResult() {
    RuntimeException own = new IllegalStateException("mine");
    Iterator<Row> rows =
        graph
            .v()
            .out(
                edge -> {
                  throw own;
                })
            .run()
            .iterator();
    assertThatThrownBy(rows::hasNext).isSameAs(own);
    assertThatThrownBy(rows::hasNext).isSameAs(own);
  }

  @Test
  void parameters_takeJavaValuesAndCollections() {
    PreparedQuery query = PreparedQuery.of("V($who).Has(city, $cities).Has(age > $age).Limit($n)");
    Map<String, ?> values =
        Map.of(
            "who",
            List.of("ann", new Name("bob"), "cy"),
            "cities",
            Set.of("Oslo", "Lima"),
            "age",
            9.5,
            "n",
            1);
    assertThat(graph.query(query, values).single().node("node")).isEqualTo(new Name("ann"));
    assertThat(graph.v(List.of()).count()).isZero();
    assertThatThrownBy(() -> graph.v(new Object()))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("java.lang.Object");
  }

  @Test
  void row_refusesWhatACellIsNot() {
    Row row = graph.v("dee").select("age").run().single();
    assertThat(row.text("age")).isEmpty();
    assertThatThrownBy(() -> row.longValue("age")).hasMessageContaining("an empty cell");
    assertThatThrownBy(() -> row.booleanValue("node")).hasMessageContaining("boolean");
    assertThatThrownBy(() -> row.text("aeg")).hasMessageContaining("[node, age]");
    assertThat(
            graph
                .query("CALL isDescendant(node: ann, of: dee, edges: knows)")
                .single()
                .booleanValue("result"))
        .isTrue();
  }

  @Test
  void queriesOfTwoGraphs_doNotCombine() {
    try (Tendril other = Tendril.inMemory()) {
      assertThatThrownBy(() -> graph.v().or(other.snapshot().v()))
          .isInstanceOf(DifferentGraphsException.class)
          .hasMessageContaining("stores");
    }
    assertThat(graph.v().and(db.snapshot().v()).count()).isEqualTo(4);
    graph.v().select("age").write("age", "years");
    assertThatThrownBy(() -> graph.v().has("knows", db.snapshot().v()))
        .isInstanceOf(DifferentGraphsException.class)
        .hasMessageContaining("snapshots");
  }

  @Test
  void write_commitsAndLeavesSnapshotsAlone() {
    assertThat(graph.v().select("age").write("age", "years")).isEqualTo(3);
    assertThat(graph.v().has("years").count()).isZero();
    assertThatThrownBy(() -> graph.query("V().Write(node, self)"))
        .hasMessageContaining("Tendril.query");
    db.close();
    db = Tendril.open(folder.resolve("store"), StoreOptions.defaults().readOnly());
    assertThat(db.snapshot().v().select("years").sum("years")).isEqualTo(80L);
  }

  @Test
  void useAfterClose_isAnException() {
    Result closed = graph.v().run();
    closed.close();
    assertThatThrownBy(closed::iterator)
        .isInstanceOf(ClosedException.class)
        .hasMessageContaining("result");
    Iterator<Row> rows = graph.v().run().iterator();
    graph.close();
    assertThatThrownBy(rows::next)
        .isInstanceOf(ClosedException.class)
        .hasMessageContaining("snapshot");
    Graph later = db.snapshot();
    db.close();
    assertThatThrownBy(() -> later.v().count())
        .isInstanceOf(ClosedException.class)
        .hasMessageContaining("store");
  }

  @Test
  void edges_giveAnAdjacency() {
    Neighbors row = graph.weightedEdges("weight", "likes").outgoing();
    assertThat(row.moveTo(graph.idOf("ann"))).isEqualTo(1);
    assertThat(graph.nodeAt(row.get(0))).isEqualTo(new Name("cy"));
    assertThat(row.weight(0)).isEqualTo(2);
    assertThat(graph.edges("likes").nodes().cardinality()).isEqualTo(2);
    assertThatThrownBy(() -> graph.edges("knoows")).hasMessageContaining("Did you mean knows?");
    assertThatThrownBy(() -> graph.idOf("anne")).hasMessageContaining("Did you mean ann?");
  }

  @Test
  void profile_countsEachStepsRows() {
    assertThat(graph.v("ann").out().count()).isEqualTo(2);
    assertThat(graph.v("ann").out().limit(1).profile().stream().map(row -> row.longValue("rows")))
        .containsExactly(2L, 1L);
  }

  @Test
  void namedColumns_giveEdgesPathsListsAndMaps() {
    Row row =
        graph
            .v("ann")
            .as("a")
            .out(PropertyPath.of("knows"), "r")
            .where("node", Comparison.notEqualTo(Comparison.column("a")))
            .path()
            .compute("[a, $k] AS pair, {kind: type(r)} AS about", Map.of("k", "1 + 1"))
            .limit(1)
            .run()
            .single();
    graph.close();
    assertThat(row.edge("r").source()).isEqualTo(new Name("ann"));
    assertThat(row.path("path"))
        .isEqualTo(
            new PathValue(List.of(new Name("ann"), row.node("node")), List.of(row.edge("r"))));
    assertThat(row.list("pair")).isEqualTo(List.of(new Name("ann"), "1 + 1"));
    assertThat(row.map("about")).isEqualTo(Map.of("kind", "knows"));
    assertThatThrownBy(() -> row.list("r")).hasMessageContaining("Expected a list");
  }

  @Test
  void aggregate_groupsByANamedColumn() {
    assertThat(
            graph.v("ann").as("a").out().back("a").aggregate("count(*) AS n BY a").run().single())
        .hasToString("{a=ann, n=2}");
    assertThatThrownBy(() -> graph.v().aggregate("count(*) BY"))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("column 12");
  }

  @Test
  void sparql_comparesADateWithAStringOfItsForm() {
    try (Tendril db = Tendril.inMemory()) {
      db.sparql("INSERT DATA { <urn:a> <urn:born> '2020-01-05'^^xsd:date }");
      for (String test :
          List.of(
              "?d = '2020-01-05'",
              "?d > '2020'",
              "'2021-01-01' > ?d",
              "STRSTARTS(?d, '2020-01')",
              "!BOUND(?x)")) {
        assertThat(
                db.sparql("ASK { ?s ?p ?d BIND(?d < 'soon' AS ?x) FILTER(" + test + ") }")
                    .single()
                    .booleanValue("result"))
            .as(test)
            .isTrue();
      }
    }
  }

  @Test
  void sparql_withAStringForATablesDate_findsIt(@TempDir Path folder) throws IOException {
    try (Tendril store = Tendril.inMemory()) {
      store.load(
          Files.writeString(
              folder.resolve("people.csv"),
              "id,born,seen\nada,1990-01-05,2020-01-05T10:00\nben,1991-02-06,2021-01-05T10:00\n"));
      store.sparql("INSERT DATA { <urn:a> <urn:born> '1990-01-05'^^xsd:date }");
      String name = "<urn:tendril:name:";
      for (String pattern :
          List.of(
              name + "born> '1990-01-05'",
              name + "seen> '2020-01-05T10:00'",
              name + "born> ?d FILTER (?d IN (7, '1990-01-05'))")) {
        assertThat(store.sparql("SELECT ?s { ?s " + pattern + " }").single().text("s"))
            .isEqualTo("ada");
      }
      assertThat(store.sparql("SELECT ?s { ?s <urn:born> '1990-01-05' }").toList()).isEmpty();
    }
  }
}
