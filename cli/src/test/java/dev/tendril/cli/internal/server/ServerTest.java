package dev.tendril.cli.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

public class ServerTest {
  public static final String ENDLESS =
      "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p . ?q ?r ?s . ?t ?u ?v }";

  private final Tendril db = Tendril.inMemory();
  private Server server;

  static Server serve(Tendril db, boolean writable, Duration timeout) throws IOException {
    Console console =
        new Console(
            InputStream.nullInputStream(),
            new StringWriter(),
            new PrintWriter(System.err, true, UTF_8),
            false,
            false);
    db.load(Path.of(System.getProperty("tendril.root"), "docs", "data", "instruments.obo"));
    return new Server(
        db,
        0,
        new Server.Rules(
            writable, timeout, 2000, Origins.of(List.of("HTTPS://Yasgui.example:443/")), null),
        console);
  }

  @AfterEach
  void stop() {
    server.close();
    db.close();
  }

  @Test
  void rdf4jClient_queriesAndUpdates() throws IOException {
    server = serve(db, true, Duration.ofSeconds(30));
    SPARQLRepository repository = new SPARQLRepository(server.address() + "/sparql");
    try (RepositoryConnection client = repository.getConnection()) {
      client
          .prepareUpdate(
              "INSERT DATA { GRAPH <urn:g> { <urn:a> <urn:p> 'né 猫' } GRAPH <urn:h> { <urn:b> <urn:p> 2 } }")
          .execute();
      TupleQuery select = client.prepareTupleQuery("SELECT ?o { ?s <urn:p> ?o }");
      assertThat(QueryResults.asList(select.evaluate())).hasSize(2);
      SimpleDataset dataset = new SimpleDataset();
      dataset.addDefaultGraph(Values.iri("urn:g"));
      select.setDataset(dataset);
      assertThat(QueryResults.asList(select.evaluate()))
          .map(row -> row.getValue("o").stringValue())
          .containsExactly("né 猫");
      assertThat(client.prepareBooleanQuery("ASK { <urn:b> ?p 2 }").evaluate()).isTrue();
      assertThat(
              QueryResults.asModel(
                  client.prepareGraphQuery("CONSTRUCT WHERE { ?s <urn:p> ?o }").evaluate()))
          .hasSize(2);
    } finally {
      repository.shutDown();
    }
    String copy = "INSERT { ?s <urn:q> ?o } WHERE { ?s <urn:p> ?o }";
    assertThat(post("/sparql?using-graph-uri=urn:h", "application/sparql-update", copy))
        .startsWith("204");
    assertThat(get("SELECT ?s { ?s <urn:q> ?o }", "Accept: text/*;q=0.1, text/csv"))
        .endsWith("\r\n\r\ns\r\nurn:b\r\n");
    assertThat(
            post(
                "/sparql?using-graph-uri=urn:h",
                "application/sparql-update",
                "WITH <urn:g> " + copy))
        .startsWith("400");
    assertThat(post("/sparql", "application/sparql-update", "LOAD <" + server.address() + "/>"))
        .startsWith("400")
        .contains("LOAD");
    assertThat(get("CLEAR ALL")).startsWith("400");
    assertThat(send("GET /sparql?update=CLEAR+ALL", "", "Host: localhost")).startsWith("405");
  }

  @Test
  void byDefault_nothingWrites() throws IOException {
    server = serve(db, false, Duration.ofSeconds(30));
    assertThat(post("/sparql", Request.FORM, "update=CLEAR+ALL"))
        .startsWith("403")
        .contains("--write");
    assertThat(post("/explorer/query", "text/plain", "CLEAR ALL")).startsWith("403");
    assertThat(post("/explorer/query", "text/plain", "CALL pageRank().Write(score, rank)"))
        .startsWith("403");
    assertThat(get("ASK { ?s ?p ?o }")).startsWith("200").contains("true");
  }

  @Test
  void explorer_drawsTheEdgesThatCypherReturns() throws IOException {
    db.cypher("CREATE (a:Drawn)-[:shown]->(b), (a)-[:hidden]->(b)");
    server = serve(db, false, Duration.ofSeconds(30));
    assertThat(post("/explorer/query", "text/plain", "MATCH p = (:Drawn)-[:shown]->() RETURN [p]"))
        .startsWith("200")
        .contains("\"label\":\"shown\"")
        .doesNotContain("hidden");
    assertThat(post("/explorer/query", "text/plain", "MATCH (n) DETACH DELETE n"))
        .startsWith("403");
    assertThat(post("/explorer/query", "text/plain", "LOAD CSV FROM 'pom.xml' AS r RETURN r"))
        .startsWith("400")
        .contains("--import-folder");
  }

  @Test
  void otherSites_areRefused() throws IOException {
    server = serve(db, true, Duration.ofSeconds(30));
    assertThat(send("GET /", "", "Host: localhost.example.org")).startsWith("403");
    assertThat(send("GET /", "")).startsWith("403");
    for (String header :
        List.of(
            "Origin: http://example.org",
            "Origin: null",
            "Origin: http://localhost:1",
            "Sec-Fetch-Site: cross-site")) {
      assertThat(get("ASK {}", header)).as(header).startsWith("403");
    }
    assertThat(get("ASK {}", "Origin: http://localhost")).startsWith("200");
    assertThat(send("GET /", "", "Host: localhost"))
        .startsWith("200")
        .contains("default-src 'none'");
  }

  @Test
  void badRequests_getTheirStatus() throws IOException {
    server = serve(db, false, Duration.ofSeconds(30));
    assertThat(get("SELECT {")).startsWith("400").contains("line 1");
    assertThat(get("ASK {}", "Accept: image/png")).startsWith("406");
    assertThat(get("ASK {} #" + "x".repeat(2000))).startsWith("414");
    assertThat(post("/sparql", "application/sparql-query", "#".repeat(2001))).startsWith("413");
    assertThat(post("/sparql", "text/plain", "ASK {}")).startsWith("415");
    assertThat(post("/sparql", Request.FORM, "query=ASK{}&query=ASK{}")).startsWith("400");
    assertThat(post("/sparql", Request.FORM, "query=ASK{}%23%E9"))
        .startsWith("400")
        .contains("UTF-8");
    assertThat(send("GET /../version.txt", "", "Host: localhost")).startsWith("404");
  }

  @Test
  @Timeout(60)
  void longQuery_isStopped_andNoPartLooksWhole() throws IOException {
    server = serve(db, false, Duration.ofSeconds(1));
    assertThat(get(ENDLESS)).startsWith("503").contains("timed out");
    String rows = URLEncoder.encode(ENDLESS.replace("(COUNT(*) AS ?n)", "*"), UTF_8);
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(server.address() + "/sparql?query=" + rows)).build();
    int status;
    try {
      status =
          HttpClient.newHttpClient()
              .sendAsync(request, java.net.http.HttpResponse.BodyHandlers.discarding())
              .join()
              .statusCode();
    } catch (CompletionException brokenOff) {
      status = 503;
    }
    assertThat(status).isEqualTo(503);
    assertThat(get("ASK {}")).startsWith("200");
  }

  @Test
  @Timeout(60)
  void slowClients_areCutOff_andKeepNobodyWaiting() throws IOException {
    server = serve(db, false, Duration.ofMillis(500));
    URI address = URI.create(server.address());
    List<Socket> slow = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      slow.add(new Socket(address.getHost(), address.getPort()));
      String half = i % 2 == 0 ? "Hos" : "Host: localhost\r\nContent-Length: 99\r\n\r\nquery=";
      slow.get(i).getOutputStream().write(("POST /sparql HTTP/1.1\r\n" + half).getBytes(UTF_8));
    }
    assertThat(send("GET /", "", "Host: localhost")).startsWith("200");
    for (Socket socket : slow) {
      try (socket) {
        assertThat(socket.getInputStream().read()).isEqualTo(-1);
      }
    }
  }

  @Test
  @Timeout(60)
  void noPattern_holdsAThread() throws IOException {
    server = serve(db, false, Duration.ofMillis(300));
    String text = "'" + "a".repeat(60) + "!'";
    for (String test :
        List.of(
            "REGEX(?x, '^(.*a){25}$')",
            "REGEX(" + text + ", '^(.*a){25}$')",
            "REPLACE(?x, '^(.*a){25}$', '') = ''",
            "REGEX('', '" + "(|)".repeat(60) + "(?!)')")) {
      assertThat(get("ASK { VALUES ?x { " + text + " } FILTER(" + test + ") }"))
          .as(test)
          .matches("(?s)503.*timed out.*|200.*false.*");
    }
    for (String pattern : List.of("(?i)\\x{1c80}", "(?i:[\\x80-\\x{ffff}])")) {
      assertThat(post("/explorer/query", "text/plain", "V().Has(label MATCHES '" + pattern + "')"))
          .startsWith("400")
          .contains("U+1C80");
    }
  }

  @Test
  void regularExpressions_keepTheirMeaning() throws IOException {
    server = serve(db, false, Duration.ofSeconds(30));
    assertThat(
            get(
                "ASK { FILTER(REGEX('a|b', '^a[|(+]b$') && !REGEX('=', '[|(]') && REGEX('É', 'é', 'i')"
                    + " && REGEX('aab', '^(a{1,2}?)+b') && REGEX('a.', '.', 'q') && !REGEX('a', '.', 'q')"
                    + " && REPLACE('abab'@en, '(a)(b)', '$2$1') = 'baba'@en) }"))
        .contains("true");
  }

  @Test
  void protocolsCorners_areAnswered() throws IOException {
    server = serve(db, false, Duration.ofSeconds(30));
    SPARQLRepository repository = new SPARQLRepository(server.address() + "/sparql");
    try (RepositoryConnection client = repository.getConnection()) {
      assertThat(
              client.prepareGraphQuery("CONSTRUCT WHERE { ?s <urn:none> ?o }").evaluate().hasNext())
          .isFalse();
    } finally {
      repository.shutDown();
    }
    assertThat(send("GET /sparql?default-graph-uri=&query=ASK%7B?s?p?o%7D", "", "Host: localhost"))
        .contains("true");
    assertThat(send("HEAD /sparql?query=ASK%7B%7D", "", "Host: localhost"))
        .startsWith("200")
        .contains("sparql-results+json")
        .endsWith("\r\n\r\n");
    assertThat(send("GET /sparql", "", "Host: localhost"))
        .startsWith("200")
        .contains("<http://localhost/sparql>", "SPARQL11Query")
        .doesNotContain("SPARQL11Update");
    String construct = "CONSTRUCT { [] <urn:p> 'né'@fr, 2, 'a', <urn:o> } {}";
    String json = get(construct, "Accept: application/ld+json").split("\r\n\r\n", 2)[1];
    assertThat(Rio.parse(new StringReader(json), RDFFormat.JSONLD).objects())
        .map(Value::stringValue)
        .containsExactlyInAnyOrder("né", "2", "a", "urn:o");
  }

  @Test
  void controlCharacter_neverMakesMalformedXml() throws IOException {
    server = serve(db, false, Duration.ofSeconds(30));
    String select = "SELECT ?x { BIND('a\\bb' AS ?x) }";
    assertThat(get(select, "Accept: application/xml")).startsWith("406").contains("U+0008");
    assertThat(get(select, "Accept: application/xml, application/json;q=0.5"))
        .startsWith("200")
        .contains("a\\bb")
        .doesNotContain("<sparql");
    assertThat(get("CONSTRUCT { <urn:s> <urn:x:p> 'a\\bb' } {}", "Accept: application/rdf+xml"))
        .startsWith("406");
  }

  @Test
  void allowedOrigin_reachesTheEndpointAlone() throws IOException {
    server = serve(db, false, Duration.ofSeconds(30));
    String origin = "Origin: https://yasgui.example";
    String allowed = "Access-Control-Allow-Origin: https://yasgui.example";
    assertThat(get("ASK {}", origin, "Sec-Fetch-Site: cross-site"))
        .startsWith("200")
        .containsIgnoringCase(allowed);
    assertThat(get("ASK {", origin)).startsWith("400").containsIgnoringCase(allowed);
    assertThat(
            send(
                "OPTIONS /sparql",
                "",
                "Host: localhost",
                origin,
                "Access-Control-Request-Method: POST"))
        .startsWith("204")
        .containsIgnoringCase("Access-Control-Allow-Methods: GET, HEAD, POST");
    assertThat(send("GET /explorer/summary", "", "Host: localhost", origin)).startsWith("403");
    assertThat(get("ASK {}", "Origin: http://yasgui.example")).startsWith("403");
  }

  private String get(String query, String... headers) throws IOException {
    return send(
        "GET /sparql?query=" + URLEncoder.encode(query, UTF_8),
        "",
        Stream.concat(Stream.of("Host: localhost"), Stream.of(headers)).toArray(String[]::new));
  }

  private String post(String path, String type, String body) throws IOException {
    return send("POST " + path, body, "Host: localhost", "Content-Type: " + type);
  }

  /** Returns the response from its status on. HTTP clients would not let a test choose the Host. */
  private String send(String line, String body, String... headers) throws IOException {
    URI address = URI.create(server.address());
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      String head = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
      socket
          .getOutputStream()
          .write(
              "%s HTTP/1.1\r\n%sConnection: close\r\nContent-Length: %d\r\n\r\n%s"
                  .formatted(line, head, body.length(), body)
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8)
          .substring("HTTP/1.1 ".length());
    }
  }
}
