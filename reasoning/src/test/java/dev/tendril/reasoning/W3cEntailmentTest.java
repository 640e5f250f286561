package dev.tendril.reasoning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.engine.Tendril;
import dev.tendril.engine.rdf4j.TendrilSail;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.RDFCollections;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.impl.TupleQueryResultBuilder;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The W3C's tests of SPARQL's entailment regimes that hold under RDFS, and under OWL 2 RL. */
class W3cEntailmentTest {
  private static final String BASE = "http://www.w3.org/2009/sparql/docs/tests/";
  private static final String TESTS = "http://www.w3.org/2001/sw/DataAccess/tests/";
  private static final String SD = "http://www.w3.org/ns/sparql-service-description#";

  private final Map<String, byte[]> files = new HashMap<>();
  private final Model manifest = new LinkedHashModel();

  @BeforeEach
  void unpack() throws IOException {
    Path archive =
        Path.of(
            System.getProperty("tendril.root"), "../shared/data/w3c/sparql11-entailment.tar.gz");
    assumeTrue(Files.exists(archive), "The W3C suite is not at " + archive);
    try (var tar = new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(archive)))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        files.put(BASE + entry.getName(), tar.readAllBytes());
      }
    }
    manifest.addAll(parse(BASE + "sparql11-entailment/manifest.ttl"));
  }

  @Test
  void rdfs_passesAll() throws IOException {
    List<Resource> tests = tests(action -> lists(action, "entailmentRegime", "RDFS"));
    assertThat(tests).hasSize(36);
    assertThat(failures(tests, "rdfs")).isEmpty();
  }

  @Test
  void rl_passesAll() throws IOException {
    List<Resource> tests =
        tests(
            action ->
                lists(action, "entailmentRegime", "OWL-RDF-Based")
                    && lists(action, "EntailmentProfile", "RL"));
    assertThat(tests).hasSize(28);
    assertThat(failures(tests, "rl")).isEmpty();
  }

  private List<Resource> tests(Predicate<Resource> wanted) {
    return manifest.filter(null, Values.iri(TESTS + "test-manifest#action"), null).stream()
        .filter(entry -> wanted.test((Resource) entry.getObject()))
        .map(entry -> entry.getSubject())
        .toList();
  }

  private boolean lists(Resource action, String property, String name) {
    return Models.getPropertyResource(manifest, action, Values.iri(SD + property)).stream()
        .flatMap(
            given ->
                given.isIRI()
                    ? Stream.<Value>of(given)
                    : RDFCollections.asValues(manifest, given, new ArrayList<>()).stream())
        .anyMatch(value -> value.stringValue().endsWith("/" + name));
  }

  private List<String> failures(List<Resource> tests, String profile) throws IOException {
    List<String> failures = new ArrayList<>();
    for (Resource test : tests) {
      Resource action = one(test, "test-manifest#action");
      try (Tendril db = Tendril.inMemory();
          RepositoryConnection connection =
              new SailRepository(new TendrilSail(db)).getConnection()) {
        connection.add(parse(one(action, "test-query#data").stringValue()));
        db.query("CALL reason(profile: " + profile + ", trivial: true)");
        if (!answers(
            connection,
            one(action, "test-query#query").stringValue(),
            one(test, "test-manifest#result").stringValue())) {
          failures.add(((IRI) test).getLocalName());
        }
      }
    }
    return failures;
  }

  private boolean answers(RepositoryConnection connection, String file, String expected)
      throws IOException {
    var query =
        connection.prepareQuery(QueryLanguage.SPARQL, new String(files.get(file), UTF_8), file);
    InputStream result = new ByteArrayInputStream(files.get(expected));
    if (query instanceof BooleanQuery ask) {
      return ask.evaluate() == QueryResultIO.parseBoolean(result, BooleanQueryResultFormat.SPARQL);
    }
    TupleQueryResultBuilder rows = new TupleQueryResultBuilder();
    QueryResultIO.parseTuple(
        result, TupleQueryResultFormat.SPARQL, rows, SimpleValueFactory.getInstance());
    return QueryResults.equals(((TupleQuery) query).evaluate(), rows.getQueryResult());
  }

  private Resource one(Resource subject, String property) {
    return Models.getPropertyResource(manifest, subject, Values.iri(TESTS + property))
        .orElseThrow();
  }

  private Model parse(String url) throws IOException {
    return Rio.parse(new ByteArrayInputStream(files.get(url)), url, RDFFormat.TURTLE);
  }
}
