package dev.tendril.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands sparql, check, compact and backup. */
class StoreCommandsTest {
  private static final String PREFIX = "PREFIX : <urn:x:> ";

  @TempDir Path folder;
  private Path store;

  @BeforeEach
  void load() throws IOException {
    store = folder.resolve("store");
    Path data =
        Files.writeString(
            folder.resolve("data.ttl"),
            "@prefix ex: <urn:x:> . ex:a ex:p ex:b, \"=1+1\" . ex:b ex:p 7 .");
    assertThat(run("import", store, data).status()).isZero();
  }

  private static Outcome run(Object... arguments) {
    return Outcome.run(false, "", arguments);
  }

  private String sparql(String text, Object... flags) {
    Outcome outcome =
        run(Stream.concat(Stream.of("sparql", store, text), Stream.of(flags)).toArray());
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out();
  }

  private String failure(String text, Object... flags) {
    Outcome outcome =
        run(Stream.concat(Stream.of("sparql", store, text), Stream.of(flags)).toArray());
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    return outcome.err();
  }

  @Test
  void sparql_printsEachKindOfAnswer() {
    String select = "SELECT ?o { ex:a ex:p ?o } ORDER BY ?o";
    assertThat(sparql(select)).isEqualTo("o\nex:b\n=1+1\n");
    assertThat(sparql(select, "--format", "sparql-csv")).isEqualTo("o\r\nurn:x:b\r\n'=1+1\r\n");
    assertThat(sparql(select, "--format", "sparql-tsv")).isEqualTo("?o\n<urn:x:b>\n\"=1+1\"\n");
    assertThat(sparql(select, "--format", "sparql-json")).contains("\"type\" : \"uri\"");
    assertThat(sparql("ASK { ?s ?p $v }", "--param", "v==1+1")).isEqualTo("result\ntrue\n");
    assertThat(sparql("ASK { ?s ?p 8 }", "--format", "sparql-xml"))
        .contains("<boolean>false</boolean>");
    String construct = "CONSTRUCT { ex:a ex:q ex:a } { ?s ?p ?o }";
    assertThat(sparql(construct)).isEqualTo("subject\tpredicate\tobject\nex:a\tex:q\tex:a\n");
    assertThat(sparql(construct, "--format", "ntriples"))
        .isEqualTo("<urn:x:a> <urn:x:q> <urn:x:a> .\n");
    assertThat(failure(select, "--format", "turtle")).contains("CONSTRUCT and DESCRIBE only");
  }

  @Test
  void sparql_updateLandsWholeOrNotAtAll() {
    assertThat(
            failure(
                "INSERT DATA { ex:c ex:p 1 }; LOAD <" + folder.resolve("data.ttl").toUri() + ">"))
        .contains("LOAD is off");
    sparql("# select\nPREFIX select: <urn:y#>insert DATA { ex:d ex:p select:e }");
    assertThat(sparql("SELECT DISTINCT ?s { ?s ?p ?o } ORDER BY ?s"))
        .isEqualTo("s\nex:a\nex:b\nex:d\n");
  }

  @Test
  void sparql_errorsSayWhere() {
    assertThat(failure("SELECT ?s {\n  ?s ex:p }")).contains("line 2, column 11").endsWith("^\n");
    assertThat(failure("SELECT ?s {\n  ?s no:p ex:a }"))
        .contains("line 2, column 6: Unknown prefix 'no'");
    assertThat(failure("ASK " + "{".repeat(50_000) + "}".repeat(50_000)))
        .contains("nested too deeply");
  }

  @Test
  void sparql_timeout_stopsQueriesAndUpdates() {
    String endless =
        IntStream.range(0, 30)
            .mapToObj(i -> "?s%1$d ?p%1$d ?o%1$d .".formatted(i))
            .collect(Collectors.joining(" ", "{", "}"));
    assertThat(failure("SELECT (COUNT(*) AS ?n) " + endless, "--timeout", "200ms"))
        .contains("timed out");
    assertThat(failure(PREFIX + "INSERT { :z :p 1 } WHERE " + endless, "--timeout", "200ms"))
        .contains("timed out");
    assertThat(sparql(PREFIX + "ASK { :z ?p ?o }")).contains("false");
  }

  @Test
  void backupAndCheck_workBesideAWriter_whileCompactIsRefused() {
    Path copy = folder.resolve("copy");
    try (Tendril writer = Tendril.open(store)) {
      writer.write(tx -> tx.addNode("late"));
      assertThat(run("backup", store, copy).status()).isZero();
      assertThat(run("check", store).out()).contains("is sound");
      assertThat(run("compact", store).err()).contains("already open for writing");
    }
    assertThat(run("compact", store).err()).startsWith("Compacted");
    assertThat(store.resolve("2.edges")).doesNotExist();
    assertThat(run("query", copy, "V(late)").out()).isEqualTo("node\nlate\n");
  }

  @Test
  void check_namesTheDamagedFile() throws IOException {
    Path file = store.resolve("2.literals");
    byte[] bytes = Files.readAllBytes(file);
    bytes[40] ^= 1;
    Files.write(file, bytes);
    Outcome outcome = run("check", store);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains(file + " is damaged");
  }
}
