package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Literal;
import dev.tendril.storage.TendrilException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassificationTest {
  private static final Path DATA = Path.of(System.getProperty("tendril.root"), "docs", "data");
  private static final String PAPERS =
      "nodes: V().Has(subject), features: 'w_*', target: subject, ";

  private final Tendril db = Tendril.inMemory();

  @BeforeEach
  void load() {
    db.load(DATA.resolve("papers.csv"), DATA.resolve("citations.csv"));
  }

  @AfterEach
  void close() {
    db.close();
  }

  private Row one(String call) {
    return db.query("CALL " + call).single();
  }

  private List<Double> numbers(String call, String column) {
    return db.query("CALL " + call).stream().map(row -> row.doubleValue(column)).toList();
  }

  @Test
  void gcn_seesNoClassOutsideItsNodes() {
    one("ml.split(nodes: V(), into: part, target: subject, train: 0.25, validation: 0.25)");
    String train =
        "ml.gcn(nodes: V().Has(part, 'train'), features: 'w_*', target: subject, edges: cites, epochs: 20, into: m)";
    double loss = one(train).doubleValue("loss");
    List<Row> others = db.query("V().Not(V().Has(part, 'train'))").toList();
    db.write(tx -> others.forEach(row -> tx.setProperty(row.node("node"), "subject", "secret")));
    assertThat(others).hasSize(45);
    assertThat(one(train).doubleValue("loss")).isEqualTo(loss);
  }

  @Test
  void gcn_remembersItsEdges_andClassifiesANewNodeByThem() {
    db.write(
        tx -> {
          tx.addEdge("paper01", "refers to", "paper04").set("kind", "a \"b\"\n\\");
          tx.addEdge("paper01", "refers to", "paper02").set("kind", "other");
        });
    db.query(
        "CALL ml.gcn(" + PAPERS + "edges: cites|'refers to'[kind = $kind], epochs: 60, into: m)",
        Map.of("kind", "a \"b\"\n\\"));
    String predict = "ml.predict(model: m, nodes: paper01, perLabel: true)";
    List<Double> before = numbers(predict, "probability");
    assertThat(before.stream().mapToDouble(share -> share).sum()).isCloseTo(1, within(1e-6));
    db.write(tx -> tx.addEdge("paper01", "refers to", "paper05").set("kind", "other"));
    assertThat(numbers(predict, "probability")).isEqualTo(before);
    db.write(tx -> tx.addEdge("paper01", "refers to", "paper05").set("kind", "a \"b\"\n\\"));
    assertThat(numbers(predict, "probability")).isNotEqualTo(before);

    db.write(
        tx -> {
          Stream.of("leaf", "seed", "rock", "fault", "lens", "beam")
              .forEach(word -> tx.setProperty("new", "w_" + word, 0));
          Stream.of("paper03", "paper06", "paper09")
              .forEach(cited -> tx.addEdge("new", "cites", cited));
        });
    assertThat(one("ml.predict(model: m, nodes: new)").text("prediction")).isEqualTo("optics");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "hidden: 4, standardize: true, ", "edges: cites, "})
  void crossValidation_storesTheClassifierOfLeastLoss(String settings) {
    String call = "ml.crossValidate(" + PAPERS + settings + "folds: 3, epochs: 30, ";
    List<Double> losses = numbers(call + "alphas: [100, 0.001], into: best)", "logLoss");
    assertThat(losses.get(1)).isLessThan(losses.get(0));
    one(call + "alphas: [0.001], into: only)");
    assertThat(numbers("ml.predict(model: best, nodes: V(), probability: true)", "probability"))
        .isEqualTo(
            numbers("ml.predict(model: only, nodes: V(), probability: true)", "probability"));
  }

  @Test
  void crossValidation_choosesAlphasThatSpanTheFits() {
    db.load(DATA.resolve("flats.csv"));
    String flats =
        "(nodes: V().Has(status, 'let'), features: [area, floor, minutes], target: rent, into: m";
    List<Double> alphas = numbers("ml.crossValidate" + flats + ")", "alpha");
    Row best = one("ml.crossValidate" + flats + ").OrderBy(mse).Limit(1)");
    assertThat(best.doubleValue("alpha"))
        .isStrictlyBetween(alphas.get(alphas.size() - 1), alphas.get(0));
    List<Double> stored = numbers("ml.coefficients(model: m)", "weight");
    one("ml.linear" + flats + ", alpha: " + best.text("alpha") + ")");
    assertThat(numbers("ml.coefficients(model: m)", "weight")).isEqualTo(stored);
    one("ml.linear" + flats + ", alpha: " + alphas.get(0) * 1.0001 + ")");
    assertThat(numbers("ml.coefficients(model: m).Limit(3)", "weight")).containsOnly(0.0);
  }

  @Test
  void modularity_readsOneClassForEachNode_fromValuesOrEdges() {
    db.write(
        tx -> {
          for (int i = 0; i < 6; i++) {
            tx.addEdge("m" + i, "knows", "m" + (i + 1) % 6);
            tx.setProperty("m" + i, "team", i / 3);
            tx.addEdge("m" + i, "side", "side" + i / 3);
          }
          tx.addStatement("outsider", "team", Literal.of(7));
          tx.addStatement("outsider", "team", Literal.of(8));
        });
    for (String community : List.of("team", "side")) {
      assertThat(
              one("modularity(edges: knows, community: " + community + ")")
                  .doubleValue("modularity"))
          .isCloseTo(4.0 / 6 - 0.5, within(1e-12));
    }

    db.write(tx -> tx.addStatement("m4", "team", Literal.of(7)));
    assertThatThrownBy(() -> one("modularity(edges: knows, community: team)"))
        .hasMessageContaining("The node m4 has 2 values for 'team'");
  }

  @Test
  void node2vec_writesVectorsThatClusterBySubject() {
    assertThat(
            one("ml.node2vec(dimensions: 8, into: place, edges: cites, length: 20)")
                .longValue("nodes"))
        .isEqualTo(60);
    assertThat(
            one("ml.kmeans(nodes: V(), features: place, k: 3, standardize: true).Write(cluster, group)")
                .longValue("count"))
        .isEqualTo(60);
    assertThat(one("modularity(community: group, direction: both)").doubleValue("modularity"))
        .isGreaterThan(0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ml.gcn(@ edges: cite, into: m); lacks a predicate
          ml.gcn(@ edges: cites, weight: year, into: m); Weights are read from 'year'
          ml.gcn(@ edges: cites, dropout: 1, into: m); below 1
          ml.gcn(nodes: paper04, features: 'w_*', target: cites, edges: cites, into: m); cites
          ml.gcn(@ edges: cites, hidden: 2000000000, into: m); GiB
          ml.crossValidate(@ folds: 61, into: m); 60
          ml.crossValidate(@ alphas: [], into: m); no best fit
          ml.split(nodes: V(), into: subject, target: subject); would replace
          ml.split(nodes: V(), into: part, perClass: 2); needs 'target'
          ml.split(nodes: V(), into: part, train: 0.5, test: 0.2); sum to 1
          ml.kmeans(nodes: V(), features: 'w_*', k: 61); 60
          ml.kmeans(nodes: V(), features: subject, k: 2); paper01
          """)
  void badInput_isExplained_andChangesNothing(String call, String cause) {
    assertThatThrownBy(() -> db.query("CALL " + call.replace("@", PAPERS)).toList())
        .isInstanceOf(TendrilException.class)
        .hasMessageContaining(cause);
    assertThat(db.query("CALL ml.models()").toList()).isEmpty();
    assertThat(db.query("V().Has(part)").toList()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ml.gcn(" + PAPERS + "edges: cites, into: m, epochs: 2000000000)",
        "ml.crossValidate(" + PAPERS + "epochs: 2000000000)",
        "ml.node2vec(dimensions: 4, into: place, walks: 2000000000)",
        "ml.node2vec(dimensions: 4, into: place, walks: 2000000000, nodes: paper01)",
        "ml.kmeans(nodes: V().Has(subject), features: 'w_*', k: 3, starts: 2000000000)",
        "simplePaths(from: n1, to: n2, direction: both).Count()",
        "kShortestPaths(from: n1, to: n2, k: 2000000000, direction: both).Count()"
      })
  @Timeout(30)
  void timeout_stopsAnEndlessCall(String call) {
    // A clique has more paths than could be counted.
    db.write(
        tx ->
            IntStream.range(0, 15 * 15)
                .forEach(pair -> tx.addEdge("n" + pair / 15, "near", "n" + pair % 15)));
    PreparedQuery endless =
        PreparedQuery.of("CALL " + call)
            .with(QueryOptions.defaults().withTimeout(Duration.ofMillis(40)));
    assertThatThrownBy(() -> db.query(endless, Map.of()).toList())
        .isInstanceOf(CancelledException.class)
        .hasMessageNotContaining("was cancelled");
  }
}
