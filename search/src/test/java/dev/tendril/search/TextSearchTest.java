package dev.tendril.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.engine.Graph;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import dev.tendril.engine.rdf4j.TendrilSail;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextSearchTest {
  private static final Node SYNONYM = new Iri(Vocabulary.OBO_IN_OWL + "hasExactSynonym");

  private final Tendril db = Tendril.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  private List<String> find(String text, String more) {
    return db.query("CALL search(text: $text" + more + ")", Map.of("text", text)).stream()
        .map(row -> row.text("node"))
        .toList();
  }

  private void fill(boolean indexed) {
    db.write(
        tx -> {
          tx.setProperty("long", "label", "regulation of cell death in a cell");
          tx.setProperty("other", SYNONYM, "Cell death");
          tx.setProperty("other", "label", "necrosis");
          tx.setProperty("whole", "label", "CELL-death");
          tx.setProperty("cafe", "name", "Café Zürich, Straße 1");
          tx.setProperty("horses", "title", Literal.tagged("Les chevaux sauvages", "fr-CA"));
          tx.setProperty("dogs", "title", Literal.tagged("Running dogs", "en"));
          tx.setProperty("tokyo", "label", "東京都");
          tx.setProperty("remark", "comment", "cell death");
        });
    if (indexed) {
      db.query("CALL index.text()");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void search_ranksAndForgives_withOrWithoutAnIndex(boolean indexed) {
    fill(indexed);
    assertThat(find("cell death", "")).containsExactly("whole", "other", "long");
    assertThat(find("+cell:(death\" -", ", k: 1")).containsExactly("whole");
    assertThat(find("cell death", ", nodes: [long, cafe]")).containsExactly("long");
    assertThat(find("cell death", ", properties: comment")).containsExactly("remark");
    assertThat(find("cell death", ", properties: [label]")).containsExactly("whole", "long");
    assertThat(find("ZURICH strasse cafe\u0301", "")).containsExactly("cafe");
    assertThat(find("cheval", "")).containsExactly("horses");
    assertThat(find("runs", "")).containsExactly("dogs");
    assertThat(find("東京", "")).containsExactly("tokyo");
    assertThat(find("dea*", "")).endsWith("long").hasSize(3);
    assertThat(find("regulation dea*", "")).startsWith("long");
    assertThat(find("necorsis", ", fuzzy: true")).containsExactly("other");
    assertThat(List.of("necorsis", "dea", "*", "")).allMatch(text -> find(text, "").isEmpty());
    Result result = db.query("CALL search(text: necrosis)");
    assertThat(result.single().text("match")).isEqualTo("necrosis");
    assertThat(result.warnings().toString().contains("CALL index.text()")).isEqualTo(!indexed);
  }

  @Test
  void search_inAStoreWithoutNames_readsShortTexts() {
    db.write(
        tx -> {
          tx.setProperty("3", "city", "Austin");
          tx.setProperty("3", "label", 7);
          tx.setProperty("4", "essay", "Austin ".repeat(99));
        });
    assertThat(find("austin", "")).containsExactly("3");
  }

  @Test
  void search_inATransaction_seesItsChanges_andAnOlderSnapshotDoesNot() {
    fill(true);
    try (Graph before = db.snapshot()) {
      db.write(
          tx -> {
            tx.setProperty("other", "label", "apoptosis");
            assertThat(tx.graph().query("CALL search(text: necrosis)").toList()).isEmpty();
            assertThat(tx.graph().query("CALL search(text: apoptosis)").toList()).hasSize(1);
          });
      db.compact(Monitor.NONE);
      assertThat(before.query("CALL search(text: necrosis)").toList()).hasSize(1);
      assertThat(before.query("CALL search(text: apoptosis)").toList()).isEmpty();
    }
  }

  @Test
  void search_withTheMostWordsInEveryWay_staysWithinLucenesLimits() {
    fill(true);
    String words =
        IntStream.range(0, 31).mapToObj(i -> "word" + i + "x").collect(Collectors.joining(" "));
    db.bulkLoad(
        loader ->
            IntStream.range(0, 999).forEach(i -> loader.addProperty(i, "name", "word" + i + "x")));
    assertThat(find(words + " nec*", ", fuzzy: true")).hasSize(10);
    assertThatThrownBy(() -> find(words + " two more", "")).hasMessageContaining("at most 32");
  }

  @Test
  void sparql_callsASearch_fromItsOwnEntryAndThroughTheSail() {
    fill(true);
    String call =
        "SERVICE <urn:tendril:search> { [] t:text ?words ; t:properties rdfs:label, <"
            + SYNONYM.text()
            + "> ; t:k 2 ; t:node ?n ; t:score ?score }";
    String query =
        "PREFIX t: <urn:tendril:> SELECT ?label { ?n rdfs:label ?label "
            + call
            + " } ORDER BY DESC(?score)";
    assertThat(db.sparql(query, Map.of("words", "cell death")).stream().map(row -> row.text(0)))
        .containsExactly("CELL-death", "necrosis");
    try (RepositoryConnection connection =
        new SailRepository(new TendrilSail(db)).getConnection()) {
      TupleQuery prepared = connection.prepareTupleQuery(query);
      prepared.setBinding("words", connection.getValueFactory().createLiteral("necrosis"));
      assertThat(QueryResults.asList(prepared.evaluate())).hasSize(1);
    }
    db.sparql(
        "PREFIX t: <urn:tendril:> INSERT { ?n <urn:x:found> true } WHERE { " + call + " }",
        Map.of("words", "necrosis"));
    assertThat(db.query("V().Has(found)").single().text("node")).isEqualTo("other");
    assertThatThrownBy(
            () ->
                db.sparql("ASK { SERVICE <urn:tendril:index.text> {  [] <urn:tendril:name> ?n } }"))
        .hasMessageContaining("writes");
    assertThatThrownBy(() -> db.sparql(query)).hasMessageContaining("needs the argument 'text'");
  }
}
