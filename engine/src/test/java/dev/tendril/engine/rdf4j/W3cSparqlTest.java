package dev.tendril.engine.rdf4j;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Row;
import dev.tendril.engine.Tendril;
import dev.tendril.engine.internal.rdf4j.RdfValues;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.RDFCollections;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.dawg.DAWGTestResultSetUtil;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.query.impl.TupleQueryResultBuilder;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Runs the W3C SPARQL 1.1 suite through our own parser, and through RDF4J's by way of the Sail. */
class W3cSparqlTest {
  private static final String MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  private static final String QT = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";
  private static final String UT = "http://www.w3.org/2009/sparql/tests/test-update#";
  private static final String BASE = "http://www.w3.org/2009/sparql/docs/tests/data-";

  private final Map<String, byte[]> files = new TreeMap<>();
  private final Model manifests = new LinkedHashModel();

  @Test
  void everyTestPasses_andTheSailPassesWhateverMemoryStoreDoes() throws IOException {
    Path archive =
        Path.of(System.getProperty("tendril.root"), "../shared/data/w3c/sparql11.tar.gz");
    assumeTrue(Files.exists(archive), "The W3C suite is not at " + archive);
    try (var tar = new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(archive)))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        files.put(BASE + entry.getName(), tar.readAllBytes());
      }
    }
    List<Resource> tests = new ArrayList<>();
    for (String url : files.keySet()) {
      if (url.endsWith("/manifest.ttl")) {
        manifests.addAll(Rio.parse(open(url), url, RDFFormat.TURTLE));
      }
    }
    for (Value list : manifests.filter(null, iri(MF + "entries"), null).objects()) {
      RDFCollections.consumeValues(manifests, (Resource) list, test -> tests.add((Resource) test));
    }
    assertThat(tests).hasSize(323);
    assertThat(tests.stream().map(this::failureOf).filter(Objects::nonNull)).isEmpty();
    List<Resource> theirs = tests.stream().filter(t -> !passes(t, new MemoryStore())).toList();
    List<Resource> ours = tests.stream().filter(t -> !passes(t, new TendrilSail())).toList();
    System.out.printf(
        "SPARQL 1.1: of %d tests the Sail fails %d %s, and MemoryStore %d %s%n",
        tests.size(), ours.size(), ours, theirs.size(), theirs);
    assertThat(tests.size() - theirs.size()).isGreaterThan(300);
    assertThat(ours).isSubsetOf(theirs);
  }

  /** Runs a test by {@link Tendril#sparql}, and says what is wrong, if anything is. */
  private @Nullable String failureOf(Resource test) {
    String type = one(test, RDF.TYPE.stringValue()).stringValue();
    Resource action = one(test, MF + "action");
    boolean negative = type.contains("NegativeSyntax");
    Resource file =
        negative ? action : one(action, type.contains("Update") ? UT + "request" : QT + "query");
    QueryOptions options =
        QueryOptions.defaults().withSeparateDefaultGraph().withBase(file.stringValue());
    try (Tendril db = Tendril.inMemory();
        RepositoryConnection connection = new SailRepository(new TendrilSail(db)).getConnection()) {
      connection.add(statementsOf(action));
      Result result = db.sparql(text(file), Map.of(), options);
      if (negative) {
        return test + " is not refused";
      }
      List<Row> rows = result.toList();
      boolean right =
          type.contains("Update")
              ? Models.isomorphic(
                  QueryResults.asModel(connection.getStatements(null, null, null)),
                  statementsOf(one(test, MF + "result")))
              : isExpected(result.columns(), rows, one(test, MF + "result").stringValue());
      return right ? null : test + " gives " + rows;
    } catch (IOException | RuntimeException e) {
      return negative && e instanceof QueryException ? null : test + " throws " + e;
    }
  }

  private boolean isExpected(List<String> columns, List<Row> rows, String expected)
      throws IOException {
    List<List<Value>> values =
        rows.stream()
            .map(
                row ->
                    columns.stream()
                        .map(column -> row.term(column).map(RdfValues::toValue).orElse(null))
                        .toList())
            .toList();
    if (columns.equals(List.of("subject", "predicate", "object"))) {
      Model found = new LinkedHashModel();
      values.forEach(row -> found.add((Resource) row.get(0), (IRI) row.get(1), row.get(2)));
      return Models.isomorphic(found, Rio.parse(open(expected), expected, RDFFormat.TURTLE));
    }
    boolean json = expected.endsWith(".srj");
    if (text(iri(expected)).matches("(?s).*(<boolean>|\"boolean\"\\s*:\\s*[tf]).*")) {
      return rows.get(0).booleanValue("result")
          == QueryResultIO.parseBoolean(
              open(expected),
              json ? BooleanQueryResultFormat.JSON : BooleanQueryResultFormat.SPARQL);
    }
    TupleQueryResultBuilder found = new TupleQueryResultBuilder();
    found.startQueryResult(columns);
    values.forEach(
        row -> found.handleSolution(new QueryBindingSet(new ListBindingSet(columns, row))));
    if (expected.endsWith(".ttl")) {
      return QueryResults.equals(
          found.getQueryResult(),
          DAWGTestResultSetUtil.toTupleQueryResult(
              Rio.parse(open(expected), expected, RDFFormat.TURTLE)));
    }
    TupleQueryResultBuilder wanted = new TupleQueryResultBuilder();
    QueryResultIO.parseTuple(
        open(expected),
        json ? TupleQueryResultFormat.JSON : TupleQueryResultFormat.SPARQL,
        wanted,
        SimpleValueFactory.getInstance());
    return QueryResults.equals(found.getQueryResult(), wanted.getQueryResult());
  }

  private boolean passes(Resource test, Sail sail) {
    Repository repository = new SailRepository(sail);
    try (RepositoryConnection connection = repository.getConnection()) {
      String type = one(test, RDF.TYPE.stringValue()).stringValue();
      Resource action = one(test, MF + "action");
      if (type.contains("NegativeSyntax")) {
        return isRefused(connection, action);
      }
      connection.add(statementsOf(action));
      return type.contains("Update")
          ? updates(connection, one(action, UT + "request"), one(test, MF + "result"))
          : answers(connection, action, one(test, MF + "result").stringValue());
    } catch (IOException | RuntimeException e) {
      return false;
    } finally {
      repository.shutDown();
    }
  }

  private boolean isRefused(RepositoryConnection connection, Resource file) {
    try {
      if (file.stringValue().endsWith(".ru")) {
        connection.prepareUpdate(QueryLanguage.SPARQL, text(file), file.stringValue());
      } else {
        connection.prepareQuery(QueryLanguage.SPARQL, text(file), file.stringValue());
      }
      return false;
    } catch (MalformedQueryException expected) {
      return true;
    }
  }

  private boolean updates(RepositoryConnection connection, Resource request, Resource result)
      throws IOException {
    Update update =
        connection.prepareUpdate(QueryLanguage.SPARQL, text(request), request.stringValue());

    update.execute();
    Model found = QueryResults.asModel(connection.getStatements(null, null, null));
    return Models.isomorphic(found, statementsOf(result));
  }

  /** The suite keeps the default graph apart from the named ones; RDF4J unites them by default. */
  private static SimpleDataset datasetOf(RepositoryConnection connection) {
    SimpleDataset dataset = new SimpleDataset();
    dataset.addDefaultGraph(RDF4J.NIL);

    QueryResults.asList(connection.getContextIDs()).forEach(g -> dataset.addNamedGraph((IRI) g));
    return dataset;
  }

  private boolean answers(RepositoryConnection connection, Resource action, String expected)
      throws IOException {
    Resource file = one(action, QT + "query");
    Query query = connection.prepareQuery(QueryLanguage.SPARQL, text(file), file.stringValue());
    if (manifests.contains(action, iri(QT + "graphData"), null)) {
      query.setDataset(datasetOf(connection));
    }
    if (query instanceof GraphQuery graph) {
      return Models.isomorphic(
          QueryResults.asModel(graph.evaluate()),
          Rio.parse(open(expected), expected, RDFFormat.TURTLE));
    }
    boolean json = expected.endsWith(".srj");
    if (query instanceof BooleanQuery ask) {
      var format = json ? BooleanQueryResultFormat.JSON : BooleanQueryResultFormat.SPARQL;
      return ask.evaluate() == QueryResultIO.parseBoolean(open(expected), format);
    }
    TupleQueryResultBuilder rows = new TupleQueryResultBuilder();
    var format = json ? TupleQueryResultFormat.JSON : TupleQueryResultFormat.SPARQL;
    QueryResultIO.parseTuple(open(expected), format, rows, SimpleValueFactory.getInstance());
    return QueryResults.equals(((TupleQuery) query).evaluate(), rows.getQueryResult());
  }

  private Model statementsOf(Resource state) throws IOException {
    Model all = new LinkedHashModel();
    for (Statement entry : manifests.getStatements(state, null, null)) {
      String role = entry.getPredicate().getLocalName();
      if (role.equals("data")) {
        all.addAll(parse((Resource) entry.getObject()));
      } else if (role.equals("graphData") && entry.getObject() instanceof IRI file) {
        all.addAll(parse(file, file));
      } else if (role.equals("graphData") && entry.getObject() instanceof Resource graph) {
        String name = Models.getPropertyString(manifests, graph, RDFS.LABEL).orElseThrow();
        all.addAll(parse(one(graph, UT + "graph"), iri(name)));
      }
    }
    return all;
  }

  private Model parse(Resource file, Resource... graph) throws IOException {
    String url = file.stringValue();
    return Rio.parse(
        open(url), url, url.endsWith(".rdf") ? RDFFormat.RDFXML : RDFFormat.TURTLE, graph);
  }

  private Resource one(Resource subject, String predicate) {
    return Models.getPropertyResource(manifests, subject, iri(predicate)).orElseThrow();
  }

  private InputStream open(String url) {
    return new ByteArrayInputStream(files.get(url));
  }

  private String text(Resource file) {
    return new String(files.get(file.stringValue()), UTF_8);
  }

  private static IRI iri(String text) {
    return SimpleValueFactory.getInstance().createIRI(text);
  }
}
