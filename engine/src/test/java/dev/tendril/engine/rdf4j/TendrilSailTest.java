package dev.tendril.engine.rdf4j;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TendrilSailTest {
  private static final String PREFIX = "PREFIX : <urn:tendril:name:> ";

  private final Tendril db = Tendril.inMemory();
  private final TendrilSail sail = new TendrilSail(db);
  private final Repository repository = new SailRepository(sail);

  @AfterEach
  void close() {
    repository.shutDown();
    db.close();
  }

  private static List<String> rows(RepositoryConnection connection, String query) {
    return QueryResults.asList(connection.prepareTupleQuery(PREFIX + query).evaluate()).stream()
        .map(
            row ->
                row.getBindingNames().stream()
                    .sorted()
                    .filter(name -> row.getValue(name) != null)
                    .map(name -> row.getValue(name).stringValue().replace(Name.NAMESPACE, ""))
                    .collect(Collectors.joining(" ")))
        .sorted()
        .toList();
  }

  private List<String> rows(String query) {
    try (RepositoryConnection connection = repository.getConnection()) {
      return rows(connection, query);
    }
  }

  private void update(String text) {
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.prepareUpdate(PREFIX + text).execute();
    }
  }

  @Test
  void propertyGraph_showsParallelAndUndirectedEdgesOnceAsWritten() {
    db.write(
        tx -> {
          tx.addEdge("a", "p", "b");
          tx.addEdge("a", "p", "c");
          tx.addEdge("a", "p", "b");
          tx.addUndirectedEdge("d", "p", "b");
          tx.addUndirectedEdge("d", "p", "d");
        });
    assertThat(rows("SELECT * { ?a ?b ?c }")).containsExactly("a p b", "a p c", "d p b", "d p d");
    assertThat(rows("SELECT * { ?s :p :b }")).containsExactly("a", "d");
    assertThat(rows("SELECT * { ?s :p :d }")).containsExactly("d");
    assertThat(rows("SELECT * { :a :p+ ?o }")).containsExactly("b", "c");
    update("DELETE DATA { :a :p :b . :b :p :d }");
    assertThat(db.snapshot().e().count()).isEqualTo(3);
  }

  @Test
  void defaultGraph_isTheUnion_inAndOutOfATransaction() {
    update("INSERT DATA { :a :p :b, 1 GRAPH :g { :a :p :b, 1 } GRAPH :h { :a :p :b } }");
    assertThat(rows("SELECT ?o { :a :p ?o }")).containsExactly("1", "b");
    assertThat(rows("SELECT ?g { GRAPH ?g { :a :p :b } }")).containsExactly("g", "h");
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.begin();
      connection.prepareUpdate(PREFIX + "INSERT DATA { GRAPH :i { :a :p 1, 2 } }").execute();
      assertThat(rows(connection, "SELECT ?o { :a :p ?o }")).containsExactly("1", "2", "b");
      connection.rollback();
    }
  }

  @Test
  void delete_takesAwayIrisThatNoStatementMentions() {
    update("INSERT DATA { <urn:x:a> :p <urn:x:b> . <urn:x:b> :q 1 }");
    update("DELETE WHERE { ?s :p ?o }");
    assertThat(db.snapshot().v().terms()).containsExactly(new Iri("urn:x:b"));
  }

  /** No statement stands in two graphs here, because MemoryStore would count it twice. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void idPaths_agreeWithMemoryStore(int seed) {
    Random random = new Random(seed);
    Supplier<String> node = () -> ":n" + random.nextInt(7);
    Set<String> triples = new LinkedHashSet<>();
    for (int i = 0; i < 14; i++) {
      String object = random.nextInt(6) == 0 ? "'text'" : node.get();
      triples.add(node.get() + (random.nextBoolean() ? " :p " : " :q ") + object);
    }
    String insert =
        triples.stream()
            .map(
                triple ->
                    random.nextBoolean() ? "{ " + triple + " }" : "{ GRAPH :g { " + triple + " } }")
            .collect(Collectors.joining("; INSERT DATA ", "INSERT DATA ", ""));
    update(insert);
    if (seed % 2 == 0) {
      db.compact(Monitor.NONE);
    }
    Repository twin = new SailRepository(new MemoryStore());
    try (RepositoryConnection plain = twin.getConnection()) {
      plain.prepareUpdate(PREFIX + insert).execute();
      for (String path :
          List.of(
              ":p*",
              ":p+",
              "(:p|:q)+",
              "(:p|^:q)*",
              "(:p/:q)+",
              "(:q/^:p/:p)*",
              "(!:p)+",
              "^:q+")) {
        for (String shape :
            List.of(
                "SELECT ?o { :n0 PATH ?o }",
                "SELECT ?s { ?s PATH :n1 }",
                "SELECT ?s { ?s PATH 'text' }",
                "SELECT DISTINCT ?s ?o { ?s PATH ?o }",
                "SELECT ?o { :absent PATH ?o }",
                "SELECT ?o FROM :g { :n2 PATH ?o }",
                "SELECT ?o { GRAPH :g { :n2 PATH ?o } }",
                "SELECT ?s (COUNT(*) AS ?n) { ?s :q ?o FILTER EXISTS { ?o PATH :n3 } } GROUP BY ?s",
                "SELECT ?s ?o { ?s :q ?o . ?s :p :n1 . ?o :p ?s . :n0 PATH ?s }",
                "SELECT ?s { ?s PATH :n3 . ?s :q :n1 }",
                "SELECT ?s ?o { ?s :p ?o MINUS { ?x PATH :n3 } }",
                "SELECT ?s ?o { ?s :q ?o MINUS { ?s PATH :n3 } }")) {
          String query = shape.replace("PATH", path);
          assertThat(rows(query)).as("%s on %s", query, insert).isEqualTo(rows(plain, query));
        }
      }
    } finally {
      twin.shutDown();
    }
  }

  @Test
  void stringFunctions_countCharacters() {
    assertThat(
            rows(
                "SELECT * { VALUES ?a { '😀*x' } BIND(STRLEN(?a) AS ?b) BIND(SUBSTR(?a, 0, 3) AS ?c) BIND(ENCODE_FOR_URI(?a) AS ?d) }"))
        .containsExactly("😀*x 3 😀* %F0%9F%98%80%2Ax");
  }

  @Test
  void closure_onALongChain_endsAndFindsBothEnds() {
    db.write(tx -> IntStream.range(0, 20_000).forEach(i -> tx.addEdge(i, "next", i + 1)));
    assertThat(rows("SELECT (COUNT(*) AS ?n) { :0 :next+ ?x . ?x :next* :19000 }"))
        .containsExactly("19000");
  }

  @Test
  void timeLimit_stopsAQueryThatHasYieldedNothing() {
    db.write(tx -> IntStream.range(0, 1000).forEach(i -> tx.addEdge(i, "next", i + 1)));
    try (RepositoryConnection connection = repository.getConnection()) {
      TupleQuery query =
          connection.prepareTupleQuery(
              "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }");
      query.setMaxExecutionTime(1);
      assertThatThrownBy(() -> QueryResults.asList(query.evaluate()))
          .isInstanceOf(QueryInterruptedException.class);
    }
  }

  @Test
  void serviceAndLoad_reachNothingUntilAllowed() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          boolean data = exchange.getRequestURI().getPath().endsWith(".ttl");
          String body =
              data
                  ? "<urn:x:a> <urn:x:p> 1 ."
                  : "{\"head\":{\"vars\":[\"s\"]},\"results\":{\"bindings\":[{\"s\":{\"type\":\"literal\",\"value\":\"far\"}}]}}";
          exchange
              .getResponseHeaders()
              .add("Content-Type", data ? "text/turtle" : "application/sparql-results+json");
          exchange.sendResponseHeaders(200, body.length());
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    try {
      String url = "http://localhost:" + server.getAddress().getPort();
      String service = "SELECT ?s { SERVICE <" + url + "/sparql> { ?s ?p ?o } }";
      String load = "INSERT DATA { :a :p :b }; LOAD <" + url + "/data.ttl>";
      assertThatThrownBy(() -> rows(service)).hasMessageContaining("SERVICE is off");
      assertThatThrownBy(() -> update(load)).hasMessageContaining("LOAD is off");
      assertThat(requests).hasValue(0);
      assertThat(db.snapshot().v().count()).as("a failed update changes nothing").isZero();

      sail.setRemoteAccess(true);
      assertThat(rows(service)).containsExactly("far");
      update(load);
      assertThat(rows("SELECT ?o { ?s ?p ?o }")).containsExactly("1", "b");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void isIsomorphicTo_ignoresOnlyTheLabelsOfBlankNodes() {
    try (Tendril other = Tendril.inMemory()) {
      update("INSERT DATA { _:x :p _:y . _:y :p _:x }");
      other.write(tx -> List.of("_:a", "_:b").forEach(node -> tx.addEdge(node, "p", node)));
      assertThat(db.snapshot().export().isIsomorphicTo(other.snapshot().export())).isFalse();
      other.write(
          tx -> {
            List.of("_:a", "_:b").forEach(tx::removeNode);
            tx.addEdge("_:c", "p", "_:d");
            tx.addEdge("_:d", "p", "_:c");
          });
      assertThat(db.snapshot().export().isIsomorphicTo(other.snapshot().export())).isTrue();
    }
  }

  @Test
  void folder_keepsStatementsAndNamespaces(@TempDir Path folder) {
    Repository first = new SailRepository(new TendrilSail(folder.toFile()));
    try (RepositoryConnection connection = first.getConnection()) {
      connection.setNamespace("ex", "http://example.org/");
      connection.prepareUpdate("INSERT DATA { <http://example.org/a> rdfs:label 'A' }").execute();
    }
    first.shutDown();
    try (Tendril reopened = Tendril.open(folder)) {
      assertThat(reopened.snapshot().v("ex:a").out("label").terms())
          .containsExactly(Literal.of("A"));
    }
  }
}
