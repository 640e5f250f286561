package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.algorithms.Execution;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.MemoryBudgetException;
import dev.tendril.storage.Monitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spilling, its files, and queries of many patterns. */
@Timeout(120)
class QueryMemoryTest {
  private static final int NODES = 6000;
  private static final QueryOptions TIGHT =
      QueryOptions.defaults().withExecution(Execution.defaults().withMemoryBudget(1 << 16));
  private static Tendril db;

  @BeforeAll
  static void build() {
    db = Tendril.inMemory();
    db.write(
        tx ->
            IntStream.range(0, NODES)
                .forEach(
                    i -> {
                      tx.addEdge("n" + i, "next", "n" + (i + 1) % NODES);
                      tx.addEdge("n" + i, "hub", "h" + i % 7);
                    }));
    db.compact(Monitor.NONE);
  }

  @AfterAll
  static void close() {
    db.close();
  }

  /** Returns this process's open spill files, as Linux names them. */
  private static List<String> spillFiles() throws IOException {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")), "needs /proc");
    List<String> names = new ArrayList<>();
    try (Stream<Path> handles = Files.list(Path.of("/proc/self/fd"))) {
      for (Path handle : handles.toList()) {
        try {
          names.add(Files.readSymbolicLink(handle).toString());
        } catch (IOException closedMeanwhile) {
          names.add("");
        }
      }
    }
    return names.stream().filter(name -> name.contains(".spill")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "V().Compute(size(elementId(node)) % 3 - id(node) / 7.0 AS x, elementId(node) AS s).OrderBy(x, s DESC)",
        "V().Compute(id(node) % 5000 AS x).Aggregate(count(*) AS n, collect(node) AS all BY x)",
        "V().As(a).Out(next).Select(hub).Unique()",
        "V().Compute(id(node) % 5000 AS x).Aggregate(count(DISTINCT node) AS n, sum(DISTINCT x) AS sum BY x)",
        "V().Out(next).GroupCount(node)",
        "LET a = V().Select(next); a.And(a.Where(next != n5))"
      })
  void spilledRows_areTheSameInTheSameOrder(String text) {
    assertThat(
            db.query(PreparedQuery.of(text).with(TIGHT), Map.of()).stream()
                .map(Row::toString)
                .toList())
        .hasSizeGreaterThan(4000)
        .isEqualTo(db.query(text).stream().map(Row::toString).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ", id(a) % 2 AS k", ", CASE WHEN id(a) < 1000 THEN id(a) ELSE -1 END AS k"})
  void distinctAggregatesBesideOthers_spill(String key) {
    String text =
        "MATCH (a)-[:hub]->(h) UNWIND range(1, 12) AS i RETURN count(DISTINCT [id(a), i % 4]) AS pairs, sum(DISTINCT 12 * id(a) + i / 2) AS sum, collect(DISTINCT id(h)) AS hubs, count(*) AS n"
            + key;
    assertThat(CypherTest.rows(db.cypher(text, Map.of(), TIGHT)))
        .isNotEmpty()
        .isEqualTo(CypherTest.rows(db.cypher(text)));
    assertThat(
            db.cypher(text, Map.of(), TIGHT).stream()
                .mapToLong(row -> row.longValue("pairs"))
                .sum())
        .isEqualTo(4 * NODES);
  }

  @Test
  void sort_agreesWithJavasOwn() {
    List<Double> sorted =
        db
            .query(
                "V().Compute((id(node) * 7919 % 1000 - 500) * 1.0e-3 + 1.0e9 * (id(node) % 3 - 1) AS x).OrderBy(x DESC)")
            .stream()
            .map(row -> row.doubleValue("x"))
            .toList();
    assertThat(sorted).hasSize(NODES + 7).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(db.query("V().OrderBy(node)").stream().map(row -> row.text(0)).toList()).isSorted();
  }

  /** A file without a name cannot outlast a crash. */
  @Test
  void spillFile_hasNoNameAndEndsWithItsResult() throws IOException {
    List<String> before = spillFiles();
    try (Result result = db.query(PreparedQuery.of("V().OrderBy(node)").with(TIGHT), Map.of())) {
      Iterator<Row> rows = result.iterator();
      rows.next();
      assertThat(spillFiles())
          .hasSizeGreaterThan(before.size())
          .allMatch(name -> name.endsWith("(deleted)"));
      result.cancel();
      assertThatThrownBy(() -> rows.forEachRemaining(new ArrayList<Row>()::add))
          .isInstanceOf(CancelledException.class);
      assertThat(spillFiles()).isSubsetOf(before);
    }
  }

  @Test
  void whatCannotSpill_isRefused() {
    assertThatThrownBy(
            () ->
                db.query(
                        PreparedQuery.of("V().Aggregate(collect(node) AS all)").with(TIGHT),
                        Map.of())
                    .single())
        .isInstanceOf(MemoryBudgetException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?v%d :next ?v%d .",
        "?v0 :hub ?h%2$d .",
        "?v%d :next ?v%d FILTER(?v%1$d != ?v%2$d)",
        "{ ?v%d :next ?v%d }",
        "?v%d :next ?v%d BIND(STR(?v%1$d) AS ?s%1$d)",
        "OPTIONAL { ?v%d :next ?v%d }"
      })
  void thousandPatterns_areAnswered(String pattern) {
    String patterns =
        IntStream.range(0, 1000)
            .mapToObj(i -> pattern.formatted(i, i + 1))
            .collect(Collectors.joining(" "));
    assertThat(
            db.sparql(
                    "PREFIX : <urn:tendril:name:> SELECT (COUNT(*) AS ?n) { :n1 :next ?v0 . "
                        + patterns
                        + " }")
                .single()
                .longValue("n"))
        .isEqualTo(1);
  }
}
