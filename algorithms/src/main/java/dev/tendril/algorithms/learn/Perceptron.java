package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A linear classifier that learns by Rosenblatt's rule, and converges if hyperplanes separate the
 * classes. Class by class, the weights are one for each input and then a bias.
 */
public final class Perceptron extends Model {
  private final int inputs;
  private float[][] classes;

  private Perceptron(int inputs, int classes) {
    this.inputs = inputs;
    this.classes = new float[classes][ModelChecks.length(classes * (inputs + 1L), 16) / classes];
  }

  /** Returns a perceptron whose weights are zero. */
  public static Perceptron of(int inputs, int classes) {
    Checks.atLeast(1, inputs, "The number of inputs");
    Checks.atLeast(2, classes, "The number of classes");
    return new Perceptron(inputs, classes);
  }

  @Override
  public int outputs() {
    return classes.length;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  /**
   * Trains until an epoch makes no mistake, or for {@code mostEpochs}. The loss is the share of
   * mistakes.
   */
  public History train(Samples samples, int mostEpochs, long seed, Execution execution) {
    samples.requireShape(inputs, classes.length);
    samples.requireAllTargets();
    Checks.atLeast(1, mostEpochs, "The number of epochs");
    int[] truth = Metrics.classes(samples.targets());
    int[] order = ArrayMath.upTo(truth.length);
    float[][] learnt = Arrays.stream(classes).map(float[]::clone).toArray(float[][]::new);
    float[] sample = new float[inputs + 1];
    Random random = new Random(seed);
    Pulse pulse = new Pulse(execution, "Training");
    Epochs epochs = new Epochs(execution, (epoch, loss) -> true, mostEpochs, true);
    while (epochs.hasNext()) {
      double mistakes = 0;
      for (int row : IntArrays.shuffle(order, random)) {
        int guess = classify(learnt, samples.inputs(), row, sample);
        if (guess != truth[row]) {
          Floats.add(learnt[truth[row]], sample, learnt[truth[row]]);
          Floats.subtract(learnt[guess], sample, learnt[guess]);
          mistakes++;
        }
        pulse.add(inputs);
      }
      epochs.end(mistakes / order.length, mistakes == 0);
    }
    classes = learnt;
    return epochs.history();
  }

  /** Returns each row's class. */
  public int[] predict(FloatMatrix samples) {
    ModelChecks.requireInputs(inputs, samples.columns());
    float[] sample = new float[inputs + 1];
    return IntStream.range(0, samples.rows())
        .map(row -> classify(classes, samples, row, sample))
        .toArray();
  }

  private int classify(float[][] weights, FloatMatrix samples, int row, float[] sample) {
    samples.copyRow(row, sample, 0);
    sample[inputs] = 1;
    float[] scores = new float[weights.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = Floats.dot(weights[i], sample);
    }
    return Math.max(0, Floats.indexOfMax(scores));
  }

  @Override
  public double[] weights() {
    return ArrayMath.toDoubles(FloatMatrix.of(classes).toArray());
  }

  @Override
  void assign(double[] weights) {
    FloatMatrix all = FloatMatrix.wrap(classes.length, inputs + 1, ArrayMath.toFloats(weights));
    for (int i = 0; i < classes.length; i++) {
      all.copyRow(i, classes[i], 0);
    }
  }

  @Override
  void describe(JsonFields json) {
    json.put("kind", "perceptron").put("inputs", inputs).put("classes", classes.length);
  }
}
