package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedValuesTest {
  private static final String PREFIX = "PREFIX : <urn:tendril:name:> ";
  private static final Instant AT = Instant.parse("2024-02-29T23:59:59.123456789Z");
  private static final UUID KEY = UUID.fromString("123e4567-e89b-12d3-a456-426614174000");

  @TempDir Path folder;
  @AutoClose private final Tendril db = Tendril.inMemory();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-02-29T23:59:59.123456789Z",
        "2024-01-01T00:00:00Z",
        "1969-12-31T23:59:59.500Z",
        "-0044-03-15T12:00:00Z",
        "+12000-01-01T00:00:00.000001Z"
      })
  void instantAndUuid_areEqualHoweverWrittenAndRead(String text) {
    Instant at = Instant.parse(text);
    Map<String, ?> given = Map.of("at", at, "key", KEY);
    try (Tendril stored = Tendril.open(folder)) {
      stored.write(
          tx -> {
            given.forEach((name, value) -> tx.setProperty("a", name, value));
            tx.setProperty("later", "at", at.plusNanos(1));
            tx.setProperty("earlier", "at", at.minusNanos(1));
          });
      stored.bulkLoad(
          loader -> given.forEach((name, value) -> loader.addProperty("b", name, value)));
      stored.cypher("CREATE ({at: $at, key: $key})", given);
      stored.sparql(PREFIX + "INSERT { :d :at ?at ; :key ?key } WHERE {}", given);
      assertFound(stored, at, given);
      stored.compact(Monitor.NONE);
    }
    try (Tendril reopened = Tendril.open(folder)) {
      assertFound(reopened, at, given);
    }
  }

  private static void assertFound(Tendril db, Instant at, Map<String, ?> given) {
    for (Result equal :
        List.of(
            db.query("V().Has(at, $at).Has(key, $key).Select(at, key)", given),
            db.cypher("MATCH (n {at: $at, key: $key}) RETURN n.at AS at, n.key AS key", given),
            db.sparql(
                PREFIX + "SELECT * { ?n :at ?at, ?a ; :key ?key, ?k }",
                Map.of("a", at, "k", KEY)))) {
      assertThat(equal.toList())
          .hasSize(4)
          .allMatch(row -> row.instant("at").equals(at) && row.uuid("key").equals(KEY));
    }
    for (Result later :
        List.of(
            db.query("V().Has(at > $at).Select(at)", given),
            db.cypher("MATCH (n) WHERE n.at > $at RETURN n.at AS at", given),
            db.sparql(PREFIX + "SELECT ?at { ?n :at ?at FILTER (?at > ?a) }", Map.of("a", at)))) {
      assertThat(later.single().instant("at")).isEqualTo(at.plusNanos(1));
    }
    try (Graph graph = db.snapshot()) {
      assertThat(graph.v().has("at", Comparison.atLeast(at)).has("key", KEY).count()).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nt", "ttl", "rdf", "jsonld", "graphml", "gexf", "json", "gml", "dot"})
  void instantAndUuid_surviveAnExport(String extension) {
    db.write(
        tx -> {
          tx.addEdge("a", "knows", "b");
          tx.setProperty("a", "at", AT);
          tx.setProperty("a", "serial", KEY);
        });
    Path file = folder.resolve("all." + extension);
    db.snapshot().export().to(file);
    try (Tendril copy = Tendril.inMemory()) {
      copy.load(file);
      Row row = copy.query("V().Has(at).Select(at, serial)").single();
      assertThat(List.of(row.instant("at"), row.uuid("serial"))).containsExactly(AT, KEY);
    }
  }

  @Test
  void uuid_namesANode() {
    db.write(tx -> tx.setProperty(KEY, "age", 3));
    assertThat(db.query("V($id).Select(age)", Map.of("id", KEY)).single().intValue("age"))
        .isEqualTo(3);
  }

  @Test
  void row_readsEachType() {
    Row row =
        db.cypher(
                "RETURN 'x' AS s, 7.0 AS n, true AS b, date('2024-02-29') AS d, null AS none,"
                    + " datetime('2024-01-01T01:00[Europe/Oslo]') AS t")
            .single();
    assertThat(row.string("s")).isEqualTo("x");
    assertThat(row.intValue("n")).isEqualTo(7);
    assertThat(row.value("n", long.class)).contains(7L);
    assertThat(row.value("n", Double.class)).contains(7.0);
    assertThat(row.value("n", BigDecimal.class)).contains(new BigDecimal("7.0"));
    assertThat(row.value("b", Boolean.class)).contains(true);
    assertThat(row.date("d")).isEqualTo(LocalDate.of(2024, 2, 29));
    assertThat(row.instant("t")).isEqualTo("2024-01-01T00:00:00Z");
    assertThat(row.value("none", Integer.class)).isEmpty();
    assertThatThrownBy(() -> row.intValue("none"))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessage(
            "Expected a 32-bit whole number in the column 'none', and found an empty cell.");
    assertThatThrownBy(() -> row.value("none", Path.class))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void row_refusesWhatDoesNotFit() {
    Map<String, Class<?>> misfits =
        Map.of(
            "2147483648", Integer.class,
            "1.5", Long.class,
            "1e19", Long.class,
            "0.0 / 0.0", BigDecimal.class,
            "'7'", Integer.class,
            "7", String.class,
            "[1]", String.class,
            "localdatetime('2024-01-01T00:00')", Instant.class,
            "'2024'", LocalDate.class,
            "'1-2-3-4-5'", UUID.class);
    misfits.forEach(
        (expression, type) -> {
          Row row = db.cypher("RETURN " + expression + " AS x").single();
          assertThatThrownBy(() -> row.value("x", type), expression)
              .isInstanceOf(NoSuchElementException.class)
              .hasMessageContaining("in the column 'x', and found");
        });
  }

  @Test
  void properties_areReadByType() {
    EdgeHandle handle =
        db.writeAndGet(
            tx -> {
              tx.setProperty("a", "big", new BigDecimal("1e400"));
              tx.setProperty("a", "age", 36);
              tx.addStatement("a", "nick", Literal.of("A"));
              tx.addStatement("a", "nick", Literal.of("Ay"));
              return tx.addEdge("a", "knows", "b").set("at", AT).handle();
            });
    Elements now = db.snapshot().elements();
    assertThat(now.property("a", "age", Integer.class)).contains(36);
    assertThat(now.property("b", "age", Integer.class)).isEmpty();
    assertThatThrownBy(() -> now.property("a", "nick", String.class))
        .hasMessage("Expected a string in the property 'nick', and found 2 values.");
    assertThatThrownBy(() -> now.property("a", "big", Double.class))
        .hasMessageContaining("fits a double");
    assertThat(now.edge(handle).property("at", Instant.class)).contains(AT);
    assertThat(now.edge(handle).property("since", Instant.class)).isEmpty();
    EdgeValue edge = db.cypher("MATCH ()-[r]->() RETURN r").single().edge("r");
    assertThat(edge.property("at", Instant.class)).contains(AT);
    assertThatThrownBy(() -> edge.property("at", Long.class)).hasMessageContaining("'at'");
  }
}
