package dev.tendril.algorithms.learn;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelTest {
  private static final Activation SINE = Activation.of("sine", Math::sin, Math::cos);

  @TempDir Path directory;

  static Stream<Model> models() {
    Perceptron perceptron = Perceptron.of(2, 2);
    perceptron.train(Examples.xor(9, 1), 2, 1, Execution.defaults());
    return Stream.of(
        LinearRegression.of(DoubleMatrix.vector(1, 2, 4), 0.1, 0.7, 0.3).run().model(),
        perceptron,
        Network.withInputs(2).layer(3, SINE).layer(1, Activation.LINEAR).build(Cost.SQUARED, 5),
        RecurrentNetwork.of(RecurrentNetwork.Cell.LSTM, 2, 3, 1, SINE, Cost.SQUARED, 5),
        Examples.wiredMemory(2),
        Hopfield.of(Examples.gaussian(2, 7, new Random(1)), 0.5, Execution.defaults()));
  }

  @ParameterizedTest
  @MethodSource("models")
  void jsonAndText_roundTripExactly(Model model) throws IOException {
    Path file = directory.resolve("model");
    model.save(file);
    Model copy = Model.load(file, SINE);
    assertThat(copy.toJson()).isEqualTo(model.toJson());
    copy.setWeights(new double[model.weights().length]);
    model.saveWeights(file);
    copy.loadWeights(file);
    assertThat(copy.weights()).isEqualTo(model.weights());
  }

  @Test
  void weights_readInAnyCommonEncoding_orNameTheLine() throws IOException {
    Model model = Model.fromJson("{\"version\": 1, \"kind\": \"linear\", \"weights\": [0, 0]}");
    Path file = directory.resolve("weights.txt");
    model.loadWeights(Files.writeString(file, "1.5\r\n\r\n-2\r\n", UTF_16));
    assertThatThrownBy(() -> model.loadWeights(Files.writeString(file, "\uFEFF1\n2,5\n")))
        .hasMessageContainingAll("weights.txt", "line 2", "2,5");
    assertThat(model.weights()).containsExactly(1.5, -2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [1]                                                       | JSON object
          {"version": 2}                                            | version 1
          {"version": 1, "kind": "tree"}                            | tree
          {"version": 1, "kind": "linear", "weights": [[1]]}        | finite number
          {"version": 1, "kind": "linear", "weights": [1,           | end-of-input
          {"version": 1, "kind": "network", "sizes": [1, 1], "activations": ["odd"]} | odd
          {"version": 1, "kind": "perceptron", "inputs": 1, "classes": 2, "weights": [1]} | must be 4
          """)
  void badJson_saysWhy(String json, String cause) {
    assertThatThrownBy(() -> Model.fromJson(json))
        .isInstanceOf(TendrilException.class)
        .hasMessageContainingAll("line 1", cause);
  }
}
