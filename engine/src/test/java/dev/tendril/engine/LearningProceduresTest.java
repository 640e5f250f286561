package dev.tendril.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.learn.Activation;
import dev.tendril.algorithms.learn.Cost;
import dev.tendril.algorithms.learn.Network;
import dev.tendril.engine.internal.stored.ModelCodec;
import dev.tendril.storage.Blank;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LearningProceduresTest {
  private static final Path FLATS =
      Path.of(System.getProperty("tendril.root"), "docs", "data", "flats.csv");
  private static final String LET = "nodes: V().Has(status, 'let'), features: [area, minutes], ";

  @TempDir Path directory;
  private final Tendril db = Tendril.inMemory();

  @BeforeEach
  void load() {
    db.load(FLATS);
  }

  @AfterEach
  void close() {
    db.close();
  }

  private static List<String> column(Result result, String name) {
    return result.stream().map(row -> row.text(name)).toList();
  }

  @Test
  void model_survivesReopening_andIsReadFromJava() {
    double r2;
    try (Tendril first = Tendril.open(directory)) {
      first.load(FLATS);
      r2 =
          first
              .query("CALL ml.linear(" + LET + "target: rent, into: m)")
              .single()
              .doubleValue("r2");
      first.compact(Monitor.NONE);
    }
    try (Tendril again = Tendril.open(directory);
        Graph graph = again.snapshot()) {
      Row scores =
          graph.query("CALL ml.evaluate(model: m, nodes: V().Has(status, 'let'))").single();
      assertThat(scores.doubleValue("r2")).isEqualTo(r2).isGreaterThan(0.95);
      StoredModel stored = graph.model("m").orElseThrow();
      assertThat(stored.inputNames()).containsExactly("area", "minutes");
      assertThat(stored.model().weights()[0]).isCloseTo(11, within(1.0));
    }
  }

  @Test
  void storedBytes_ofVersionOne_stayReadable() {
    String json =
        """
        {"version": 1, "kind": "network", "sizes": [1, 2], "activations": ["softmax"],
         "cost": "CROSS_ENTROPY", "weights": [1, -1, 0, 0], "features": ["name", "x"],
         "inputNames": [], "target": ["iri", "urn:y"], "labels": ["@en", "up", "blank", "b"],
         "sequence": []}
        """;
    StoredModel stored = ModelCodec.decode(ByteBuffer.wrap(json.getBytes(UTF_8)));
    assertThat(stored.labels()).containsExactly(Literal.tagged("up", "en"), new Blank("b"));
    assertThat(stored.target()).contains(new Iri("urn:y"));
    assertThat(((Network) stored.model()).predict(1f)[0]).isCloseTo(0.8808f, within(1e-4f));
  }

  @Test
  void modelFromJava_predictsInAQuery() {
    Network network = Network.withInputs(1).layer(2, Activation.SOFTMAX).build(Cost.SQUARED, 0);
    network.setWeights(0, 1, 60, 0);
    db.write(
        tx -> {
          tx.setProperty("hut", "area", 9);
          tx.setProperty("hall", "area", 900);
          tx.setModel(
              "size",
              StoredModel.of(network, new Name("area"))
                  .withLabels(List.of(Literal.of("small"), new Name("large"))));
        });
    assertThat(column(db.query("CALL ml.predict(model: size, nodes: [hall, hut])"), "prediction"))
        .containsExactly("small", "large");
    assertThat(db.snapshot().modelNames()).contains("size");
    db.write(tx -> tx.removeModel("size"));
    assertThat(db.snapshot().modelNames()).doesNotContain("size");
    assertThat(db.query("CALL ml.models()").toList()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ml.linear(nodes: V(), features: [area], target: rent, into: m); flat22
          ml.linear(nodes: V(), features: [status], target: area, into: m); flat01
          ml.linear(nodes: V().Has(area, 0), features: [floor], target: area, into: m); no nodes
          ml.network(nodes: V(), features: [area], target: floor, task: regress, hidden: [], optimizer: sgd, learningRate: 9, into: m); diverged
          ml.network(nodes: V(), features: [area], target: stats, into: m); status
          ml.crossValidate(nodes: V(), features: [area], target: floor, alphas: [1], folds: 99); 24
          ml.predict(model: m, nodes: V()); no stored model
          """)
  void failure_saysWhy_andStoresNothing(String call, String cause) {
    assertThatThrownBy(() -> db.query("CALL " + call).toList())
        .isInstanceOf(QueryException.class)
        .hasMessageContaining(cause);
    assertThat(db.query("CALL ml.models()").toList()).isEmpty();
  }

  @Test
  void timeout_stopsATraining() {
    PreparedQuery endless =
        PreparedQuery.of("CALL ml.network(" + LET + "target: floor, epochs: 2000000000, into: m)")
            .with(QueryOptions.defaults().withTimeout(Duration.ofMillis(50)));
    assertThatThrownBy(() -> db.query(endless, Map.of())).isInstanceOf(CancelledException.class);
    assertThat(db.query("CALL ml.models()").toList()).isEmpty();
  }

  @Test
  void fitThatDoesNotConverge_saysSo() {
    Result result = db.query("CALL ml.linear(" + LET + "target: rent, iterations: 1, into: m)");
    assertThat(result.single().booleanValue("converged")).isFalse();
    assertThat(result.warnings()).singleElement().asString().contains("did not converge");
  }

  @Test
  void standardizedNetwork_predictsInOriginalUnits() {
    String call =
        "CALL ml.network(" + LET + "target: rent, task: regress, standardize: true, into: m)";
    assertThat(db.query(call).single().doubleValue("r2")).isGreaterThan(0.95);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lstm", "elman"})
  void recurrent_remembersTheStartOfAChain(String cell) {
    db.write(
        tx -> {
          for (int chain = 0; chain < 8; chain++) {
            // The steps are added last first, so node order is no help.
            for (int step = 3; step >= 0; step--) {
              tx.setProperty(chain + "s" + step, "signal", step == 0 ? 2 * (chain % 2) - 1 : 0);
              if (step < 3) {
                tx.addEdge(chain + "s" + step, "next", chain + "s" + (step + 1));
              }
            }
            tx.addEdge(chain + "s3", "kind", chain % 2 == 0 ? "even" : "odd");
          }
        });
    String call =
        "CALL ml.recurrent(nodes: V().Has(signal), features: [signal], target: kind, sequence: next,"
            + " hidden: 4, learningRate: 0.05, into: m, cell: "
            + cell
            + ")";
    db.query(call).close();
    Result scores = db.query("CALL ml.evaluate(model: m, nodes: V().Has(signal), perLabel: true)");
    assertThat(scores.stream().map(row -> row.text("label") + " " + row.doubleValue("accuracy")))
        .containsExactly("even 1.0", "odd 1.0");
    db.write(tx -> tx.addEdge("0s3", "next", "0s0"));
    assertThatThrownBy(() -> db.query(call)).hasMessageContaining("cycle at the node 0s3");
  }

  @Test
  void hopfield_recallsTheNearestPattern() {
    db.write(
        tx -> {
          tx.setProperty("left", "pixels", new float[] {1, 1, 1, 0, 0, 0, 0, 0});
          tx.setProperty("right", "pixels", new float[] {0, 0, 0, 0, 0, 1, 1, 1});
          tx.setProperty("smudge", "pixels", new float[] {0, 1, 0, 0, 0, 1, 1, 1});
        });
    db.query("CALL ml.hopfield(nodes: [left, right], features: [pixels], into: m)").close();
    assertThat(column(db.query("CALL ml.predict(model: m, nodes: smudge)"), "prediction"))
        .containsExactly("right");
  }

  @Test
  void embed_writesAVectorOnEachLinkedNode() {
    db.write(tx -> tx.addEdge("flat01", "above", "flat02"));
    db.query("CALL ml.embed(dimensions: 8, into: place, edges: above, features: [area])").close();
    assertThat(db.query("V().Has(place).Select(place)").toList())
        .hasSize(2)
        .allSatisfy(row -> assertThat(row.vector("place")).hasSize(8));
  }
}
