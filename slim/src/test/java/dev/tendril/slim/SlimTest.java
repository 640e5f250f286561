package dev.tendril.slim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.engine.Graph;
import dev.tendril.engine.QueryException;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Tendril;
import dev.tendril.importers.BadInputException;
import dev.tendril.importers.Canonical;
import dev.tendril.importers.ExportOptions;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs with the jars of the slim set-up and no others. */
class SlimTest {
  private static final Path DATA = Path.of(System.getProperty("tendril.root"), "docs", "data");
  private static final String PREFIX = "PREFIX : <urn:tendril:name:> ";

  @TempDir Path folder;
  private Tendril db;

  @BeforeEach
  void open() {
    db = Tendril.open(folder.resolve("store"));
    db.load(DATA.resolve("people.csv"), DATA.resolve("friends.csv"));
  }

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void languages_readAndWrite() {
    db.write(tx -> tx.addEdge("ada", "knows", "eve"));
    db.bulkLoad(loader -> loader.addEdge("ada", "knows", "finn"));
    db.cypher("MATCH (a {age: 36}) CREATE (a)-[:knows]->(:Person)");
    db.sparql(PREFIX + "INSERT DATA { :ada :knows :gus }");
    db.query("CALL pageRank().Write(score, rank)");

    assertThat(db.query("V(ada).Out(knows).Has(rank).Count()").single().longValue("count"))
        .isEqualTo(6);
    assertThat(db.cypher("MATCH ({age: 36})-->(b) RETURN b").toList()).hasSize(6);
    assertThat(
            db.sparql(PREFIX + "SELECT * { :ada :knows+ ?b FILTER regex(str(?b), 'e.e$') }")
                .toList())
        .hasSize(1);
    assertThat(db.sparql("SELECT (xsd:integer('7') + 1 AS ?n) (true + 1 AS ?no) {}").single())
        .hasToString("{n=8, no=}");
    assertThat(db.sparql("SELECT * { SERVICE SILENT <urn:x> { ?s ?p ?o } }")).hasSize(1);
  }

  @Test
  void ontologies_loadAndEnrich() throws IOException {
    db.load(DATA.resolve("processes.obo"), DATA.resolve("processes.gaf"));
    Map<String, ?> study = Map.of("study", Files.readAllLines(DATA.resolve("study.txt")));
    assertThat(db.query("CALL enrichment(study: $study)", study)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nt", "nq.gz", "graphml", "gexf", "json", "dot", "gml", "csv", "tsv"})
  void format_roundTrips(String extension) {
    Path file = export("out." + extension);
    try (Tendril copy = Tendril.inMemory()) {
      copy.load(file);
      assertThat(copy.query("E().Count()").single().longValue("count")).isEqualTo(4);
    }
  }

  @Test
  void nTriples_takeAnyIri() throws IOException {
    String line = "<http://localhost:8080/Zürich> <rdfs:label> \"Zürich\"@de-CH .\n";
    db.load(Files.writeString(folder.resolve("in.nt"), line));
    assertThat(db.sparql("SELECT * { ?s rdfs:label ?o }")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "ttl, rdf4j-rio-turtle",
    "trig, rdf4j-rio-trig",
    "rdf, rdf4j-rio-rdfxml",
    "nt.bz2, commons-compress",
    "nt.xz, org.tukaani:xz",
    "nt.zst, aircompressor",
    "parquet, tendril-formats"
  })
  void export_namesWhatItLacks(String extension, String artifact) {
    assertThatThrownBy(() -> export("out." + extension))
        .isInstanceOf(TendrilException.class)
        .hasMessageContainingAll("needs the dependency", artifact);
    assertThat(folder.resolve("out." + extension)).doesNotExist();
  }

  @Test
  void canonicalExport_namesWhatItLacks() {
    ExportOptions canonical = ExportOptions.defaults().withCanonical(Canonical.DEFAULT);
    try (Graph graph = db.snapshot()) {
      assertThatThrownBy(() -> graph.export().with(canonical).to(folder.resolve("out.nq")))
          .hasMessageContaining("titanium-rdfc");
      assertThatThrownBy(() -> graph.export().isIsomorphicTo(graph.export()))
          .hasMessageContaining("titanium-rdfc");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "in.ttl, @prefix : <urn:x> ., rdf4j-rio-turtle",
    "in, @prefix : <urn:x> ., rdf4j-rio-trig",
    "in.owl, <rdf:RDF xmlns:rdf=\"urn:x\"/>, rdf4j-rio-rdfxml",
    "in.json, {\"@id\": \"urn:x\"}, rdf4j-rio-jsonld",
    "in.nt, <urn:a> <urn:b> _:c.d ., rdf4j-rio-nquads",
    "in.zip, 0x504b0304, commons-compress",
    "in.tar, text, commons-compress",
    "in.bz2, 0x425a6839314159, commons-compress",
    "in.xz, 0xfd377a585a00, org.tukaani:xz",
    "in.zst, 0x28b52ffd, aircompressor"
  })
  void load_namesWhatItLacks(String name, String content, String artifact) throws IOException {
    Path file = folder.resolve(name);
    if (content.startsWith("0x")) {
      Files.write(file, HexFormat.of().parseHex(content.substring(2)));
    } else {
      Files.writeString(file, content);
    }
    assertThatThrownBy(() -> db.load(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, "needs the dependency", artifact);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LOAD <file:///absent.ttl>",
        "SELECT * { SERVICE <urn:x> { ?s ?p ?o } }",
        "SELECT (fn:concat('a', 'b') AS ?x) {}",
        "SELECT ('2020-01-01'^^xsd:date + 'P1D'^^xsd:duration AS ?x) {}"
      })
  void sparql_namesWhatItLacks(String text) {
    QueryOptions remote = QueryOptions.defaults().withRemoteAccess();
    assertThatThrownBy(() -> db.sparql(text, Map.of(), remote).toList())
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("org.eclipse.rdf4j:rdf4j-queryalgebra-evaluation");
  }

  @Test
  void sparql_knowsNoRegisteredFunction() {
    assertThatThrownBy(() -> db.sparql("SELECT (<urn:f>(1) AS ?x) {}").toList())
        .hasMessageContaining("Unknown function <urn:f>");
  }

  private Path export(String name) {
    try (Graph graph = db.snapshot()) {
      graph.export().to(folder.resolve(name));
      return folder.resolve(name);
    }
  }
}
