package dev.tendril.algorithms.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MemoryTest {
  private final Random random = new Random(1);

  private static RecurrentNetwork recurrent(RecurrentNetwork.Cell cell, int inputs, int hidden) {
    return RecurrentNetwork.of(cell, inputs, hidden, 2, Activation.SOFTMAX, Cost.CROSS_ENTROPY, 1);
  }

  private static double lastStepAccuracy(List<Samples> data, UnaryOperator<FloatMatrix> network) {
    int last = data.get(0).count() - 1;
    return Metrics.accuracy(
        data.stream().mapToInt(one -> Metrics.classes(one.targets())[last]).toArray(),
        data.stream()
            .mapToInt(one -> Metrics.classes(network.apply(one.inputs()))[last])
            .toArray());
  }

  @ParameterizedTest
  @EnumSource(RecurrentNetwork.Cell.class)
  void recurrentGradients_agreeWithNumericalOnes(RecurrentNetwork.Cell cell) {
    assertThat(recurrent(cell, 3, 3).gradientError(Examples.sequences(25, random)))
        .isLessThan(1e-6);
  }

  @Test
  void wiredGradients_agreeWithNumericalOnes() {
    assertThat(Examples.wiredMemory(3).gradientError(Examples.sequences(20, random)))
        .isLessThan(1e-6);
  }

  @Test
  void recurrent_repeatsOnAnyNumberOfThreads() {
    List<Samples> data = Examples.sequences(80, random);
    RecurrentNetwork one = recurrent(RecurrentNetwork.Cell.LSTM, 3, 4);
    RecurrentNetwork many = recurrent(RecurrentNetwork.Cell.LSTM, 3, 4);
    one.train(data, Training.adam().epochs(2).batch(64), Execution.defaults().withThreads(1));
    many.train(data, Training.adam().epochs(2).batch(64), Execution.defaults().withThreads(3));
    assertThat(one.weights()).isEqualTo(many.weights());
  }

  @Test
  void lstm_bridgesFiftySteps() {
    RecurrentNetwork lstm = recurrent(RecurrentNetwork.Cell.LSTM, 2, 8);
    lstm.train(
        Examples.lagged(256, 50, random),
        Training.adam().learningRate(0.02).batch(16).epochs(40).onEpoch((n, loss) -> loss > 0.01));
    assertThat(lastStepAccuracy(Examples.lagged(100, 50, random), lstm::predict))
        .isGreaterThan(0.97);
  }

  @Test
  void wiredMemory_bridgesFiveSteps() {
    WiredNetwork network = Examples.wiredMemory(2);
    network.train(Examples.lagged(128, 5, random), Training.adam().learningRate(0.05).epochs(40));
    assertThat(lastStepAccuracy(Examples.lagged(100, 5, random), network::predict))
        .isGreaterThan(0.97);
  }

  @Test
  void hopfield_restoresCorruptedPatterns() {
    FloatMatrix patterns = Examples.gaussian(12, 100, random);
    patterns.apply(x -> x > 0.4 ? 1 : -1);
    Hopfield memory = Hopfield.of(patterns);
    for (int row = 0; row < patterns.rows(); row++) {
      float[] pattern = patterns.slice(row, row + 1, 0, 100).toArray();
      float[] cue = pattern.clone();
      random.ints(0, 100).distinct().limit(12).forEach(unit -> cue[unit] = -cue[unit]);
      assertThat(memory.recall(cue)).isEqualTo(pattern);
      assertThat(memory.nearest(cue)).isEqualTo(row);
    }
  }
}
