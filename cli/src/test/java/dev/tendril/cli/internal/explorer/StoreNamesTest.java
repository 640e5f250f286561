package dev.tendril.cli.internal.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import dev.tendril.cli.internal.query.Cypher;
import dev.tendril.cli.internal.query.Sparql;
import dev.tendril.engine.Graph;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How the explorer captions and finds a store's nodes, and puts its names into queries. */
class StoreNamesTest {
  private static final QueryOptions OPTIONS = QueryOptions.defaults();

  private final Tendril db = Tendril.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  private void addAirports() {
    db.write(
        tx -> {
          List<String> cities = List.of("Austin", "Santa Fe", "Zürich", "東京");
          for (int i = 0; i < cities.size(); i++) {
            tx.setProperty("" + i, "code", "AB" + (char) ('A' + i));
            tx.setProperty("" + i, "kind", "hub");
            tx.setProperty("" + i, "description", cities.get(i) + " International Airport");
            tx.setProperty("" + i, "city", cities.get(i));
          }
        });
  }

  @Test
  void caption_isANameThenAReadableIdThenALikelyProperty() {
    addAirports();
    db.write(
        tx -> {
          tx.setProperty("1", "fullName", "Santa Fe Municipal");
          tx.setProperty("ada", "city", "London");
          tx.addEdge("7", "near", new Iri("http://example.org/gate/12"));
        });
    try (Graph graph = db.snapshot()) {
      Captions captions = new Captions(graph, OPTIONS);
      assertThat(Stream.of("0", "1", "3", "ada", "7").map(Name::new).map(captions::of))
          .containsExactly("Austin", "Santa Fe Municipal", "東京", "ada", "7");
      assertThat(captions.of(new Iri("http://example.org/gate/12"))).isEqualTo("gate/12");
    }
  }

  @Test
  void search_goesOnFromNamesToOtherProperties() {
    addAirports();
    assertThat(search("austin")).containsExactly("0");
    db.write(tx -> tx.setProperty("1", "name", "Municipal"));
    assertThat(search("Aus")).containsExactly("0");
    assertThat(search("nicip")).containsExactly("1");
    assertThat(search("nowhere")).isEmpty();
  }

  private List<String> search(String text) {
    try (Graph graph = db.snapshot()) {
      return NodeSearch.find(text, graph, new Captions(graph, OPTIONS), OPTIONS).keySet().stream()
          .map(Node::text)
          .toList();
    }
  }

  static Stream<Node> awkwardNames() {
    return Stream.concat(
        Stream.of(
                "in",
                "007",
                "two words",
                "a\"b'c`d\\u0041\n%s",
                "rdfs:label",
                "<urn:a>",
                "is_a",
                "knöws",
                "*/ $x // #")
            .map(Name::new),
        Stream.of(
                "http://example.org/a(b),c",
                "http://example.org/a#b",
                "http://example.org/",
                "urn:x:1",
                Vocabulary.SUBCLASS_OF.text())
            .map(Iri::new));
  }

  @ParameterizedTest
  @MethodSource("awkwardNames")
  void overview_offersOnlyQueriesThatHaveAnswers(Node name) throws IOException {
    db.write(
        tx -> {
          tx.addEdge(name, name, "next");
          tx.addEdge(name, name, "last");
          tx.addEdge("next", name, "last");
          tx.addLabel("next", name.text());
          // These two share a local name with each other, and with one of the awkward names.
          tx.setProperty("last", new Iri("http://one.example/b"), 1);
          tx.setProperty("last", new Iri("http://two.example/b"), 2);
        });
    assertThat(offeredQueries()).hasSize(11).allSatisfy(this::hasAnswers);
  }

  @Test
  void overview_ofAStoreWithoutEdges() throws IOException {
    assertThat(offeredQueries()).hasSize(3);
    addAirports();
    assertThat(offeredQueries()).hasSize(7).allSatisfy(this::hasAnswers);
  }

  private void hasAnswers(String query) {
    try (Result result =
        Cypher.isCypher(query)
            ? db.cypher(query)
            : Sparql.isSparql(query) ? db.sparql(query) : db.query(query)) {
      assertThat(result.toList()).as(query).isNotEmpty();
      assertThat(result.warnings()).as(query).isEmpty();
    }
  }

  private List<String> offeredQueries() throws IOException {
    JsonFactory factory = new JsonFactory();
    StringWriter json = new StringWriter();
    try (Graph graph = db.snapshot();
        JsonGenerator out = factory.createGenerator(json)) {
      out.writeStartObject();
      new Overview(graph, OPTIONS, out).write();
    }
    List<String> queries = new ArrayList<>();
    try (JsonParser in = factory.createParser(json.toString())) {
      while (in.nextToken() != null) {
        if ("query".equals(in.currentName())) {
          queries.add(in.nextTextValue());
        }
      }
    }
    return queries;
  }
}
