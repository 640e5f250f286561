package dev.tendril.algorithms.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.storage.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkTest {
  private final Random random = new Random(1);

  private static Network classifier(int inputs, int hidden) {
    return Network.withInputs(inputs)
        .layer(hidden, Activation.RELU)
        .layer(2, Activation.SOFTMAX)
        .build(Cost.CROSS_ENTROPY, 1);
  }

  static Stream<Activation> activations() {
    return Stream.concat(
        Activation.builtIn().stream(), Stream.of(Activation.of("sine", Math::sin, Math::cos)));
  }

  @ParameterizedTest
  @MethodSource("activations")
  void gradients_agreeWithNumericalOnes(Activation hidden) {
    Samples samples = Examples.noise(7, 3, 3, random);
    for (Cost cost : Cost.values()) {
      for (Activation output : List.of(Activation.SOFTMAX, Activation.SIGMOID)) {
        Network network =
            Network.withInputs(3).layer(5, hidden).layer(4, hidden).layer(3, output).build(cost, 2);
        assertThat(network.gradientError(samples)).as(cost + " " + output).isLessThan(1e-4);
      }
    }
  }

  @Test
  void gradientError_exposesAWrongDerivative() {
    Activation wrong = Activation.of("sine", Math::sin, Math::sin);
    Network network = Network.withInputs(3).layer(2, wrong).build(Cost.SQUARED, 1);
    assertThat(network.gradientError(Examples.noise(7, 3, 2, random))).isGreaterThan(0.1);
  }

  @Test
  void train_learnsXor_withEitherOptimizer() {
    Samples unseen = Examples.xor(200, 2);
    for (Training training : List.of(Training.adam(), Training.sgd(0.9))) {
      Network network = classifier(2, 16);
      network.train(
          Examples.xor(400, 1),
          training.learningRate(0.03).epochs(30).schedule(Schedule.cosine(30)));
      int[] guesses = Metrics.classes(network.predict(unseen.inputs()));
      assertThat(Metrics.accuracy(Metrics.classes(unseen.targets()), guesses)).isGreaterThan(0.95);
    }
  }

  @Test
  void train_oneStepOfDescent_followsTheGradientAndPenalty() {
    Network network = Network.withInputs(1).layer(1, Activation.LINEAR).build(Cost.SQUARED, 0);
    network.setWeights(2, 1);
    network.train(
        new Samples(FloatMatrix.vector(3), FloatMatrix.vector(5)),
        Training.sgd(0).epochs(1).learningRate(0.2).schedule(epoch -> 0.5).l2(1));
    assertThat(network.weights()).containsExactly(new double[] {1.2, 0.8}, within(1e-6));
  }

  @Test
  void gradients_comeInTheOrderOfTheWeights() {
    Network network = Network.withInputs(1).layer(1, Activation.LINEAR).build(Cost.SQUARED, 0);
    network.setWeights(2, 1);
    Samples sample = new Samples(FloatMatrix.vector(3), FloatMatrix.vector(5));
    assertThat(network.gradients(sample)).containsExactly(6, 2);
    assertThat(network.numericalGradients(sample))
        .containsExactly(new double[] {6, 2}, within(1e-6));
  }

  @Test
  void schedules_lowerTheRate_andNeverTurnItRound() {
    assertThat(Schedule.inverseTime(0.5).factor(6)).isEqualTo(0.25);
    assertThat(Schedule.steps(3, 0.5).factor(8)).isEqualTo(0.25);
    assertThatThrownBy(() -> Schedule.inverseTime(-1)).hasMessageContaining("at least 0");
    assertThatThrownBy(() -> Schedule.steps(1, -1)).hasMessageContaining("above 0");
  }

  @Test
  void samples_withATargetThatIsNotFinite_nameItsRow() {
    for (float bad : new float[] {Float.NaN, Float.POSITIVE_INFINITY}) {
      FloatMatrix targets = FloatMatrix.wrap(2, 2, new float[] {0, 1, 0, bad});
      assertThatThrownBy(() -> new Samples(FloatMatrix.vector(1, 2), targets))
          .hasMessageContaining("target of row 1");
    }
  }

  @Test
  void train_repeatsOnAnyNumberOfThreads() {
    Samples samples = Examples.noise(300, 300, 2, random);
    Network one = classifier(300, 130);
    Network many = classifier(300, 130);
    Training training = Training.adam().epochs(1).batch(128).l2(0.01);
    assertThat(one.train(samples, training, Execution.defaults().withThreads(1)))
        .isEqualTo(many.train(samples, training, Execution.defaults().withThreads(3)));
    assertThat(Arrays.mismatch(one.weights(), many.weights())).isEqualTo(-1);
  }

  @Test
  void divergence_saysSoAndKeepsTheWeights() {
    Network network = Network.withInputs(2).layer(2, Activation.LINEAR).build(Cost.SQUARED, 1);
    double[] before = network.weights();
    assertThatThrownBy(() -> network.train(Examples.xor(99, 1), Training.sgd(0).learningRate(50)))
        .isInstanceOf(DivergenceException.class);
    assertThat(network.weights()).isEqualTo(before);
  }

  @Test
  void monitor_hearsTheLoss_untilTheCallbackStops() {
    List<String> heard = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(String phase, long done, long total) {
            heard.add(phase + " " + done + "/" + total);
          }
        };
    History history =
        classifier(2, 4)
            .train(
                Examples.xor(50, 1),
                Training.adam().onEpoch((epoch, loss) -> epoch < 3),
                Execution.defaults().withMonitor(monitor));
    assertThat(history.ending()).isEqualTo(History.Ending.STOPPED);
    assertThat(heard).hasSize(3).allMatch(line -> line.matches(".*loss [0-9.]+ [123]/20"));
  }

  @Test
  void standardizer_foldsIntoTheWeights() {
    FloatMatrix inputs = Examples.gaussian(9, 2, random);
    inputs.apply(x -> 5 * x + 20);
    FloatMatrix scaled = inputs.copy();
    Standardizer standardizer = Standardizer.fitAndApply(scaled);
    Network network = Network.withInputs(2).layer(2, Activation.LINEAR).build(Cost.SQUARED, 1);
    network.setWeights(1, 0, 0, 1, 0, 0);
    standardizer.foldIntoInputs(network);
    assertThat(network.predict(inputs).isCloseTo(scaled, 1e-4)).isTrue();
    standardizer.foldIntoOutputs(network);
    assertThat(network.predict(inputs).isCloseTo(inputs, 1e-4)).isTrue();
  }

  @Test
  void perceptron_learnsAnd_butNotXor() {
    FloatMatrix corners = FloatMatrix.wrap(4, 2, new float[] {0, 0, 0, 1, 1, 0, 1, 1});
    Perceptron perceptron = Perceptron.of(2, 2);
    Samples and = Samples.ofClasses(corners, new int[] {0, 0, 0, 1}, 2);
    assertThat(perceptron.train(and, 100, 1, Execution.defaults()).converged()).isTrue();
    assertThat(perceptron.predict(corners)).containsExactly(0, 0, 0, 1);
    Samples xor = Samples.ofClasses(corners, new int[] {0, 1, 1, 0}, 2);
    assertThat(perceptron.train(xor, 100, 1, Execution.defaults()).converged()).isFalse();
  }
}
