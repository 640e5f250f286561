package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Runs a {@link Gcn} forward and backward over one graph. */
final class GcnPass implements Objective {
  private final Gcn network;
  private final GraphSamples samples;
  private final Execution execution;
  private final Pulse pulse;
  private final float dropout;
  private final SplittableRandom random;
  private final int rows;
  private final int layers;
  private final SparseRows features;

  /** Each layer's inputs, after dropout. */
  private final SparseRows[] inputs;

  /** A layer's inputs times its weights, and then that mixed along the edges. */
  private final float[] products;

  private final float[] sums;

  GcnPass(Gcn network, GraphSamples samples, double dropout, long seed, Execution execution) {
    this.network = network;
    this.samples = samples;
    this.execution = execution;
    this.dropout = (float) dropout;
    pulse = new Pulse(execution, "Training");
    random = new SplittableRandom(seed);
    rows = samples.count();
    layers = network.sizes.length - 1;
    LongSummaryStatistics units =
        Arrays.stream(network.sizes).skip(1).asLongStream().summaryStatistics();
    Memory.require(
        execution,
        "The network",
        8.0 * samples.features.values.length
            + 8.0 * rows * (double) (units.getSum() + units.getMax()));
    features = network.inputsOf(samples);
    inputs = new SparseRows[layers];
    Arrays.setAll(
        inputs,
        layer -> layer == 0 ? features.copy() : SparseRows.full(rows, network.sizes[layer]));
    products = new float[Memory.arrayLength("The network", rows * units.getMax())];
    sums = new float[products.length];
  }

  FloatMatrix probabilities() {
    forward();
    int width = network.outputs();
    double[] scores = new double[width];
    double[] shares = new double[width];
    float[] all = new float[rows * width];
    for (int row = 0; row < rows; row++) {
      ArrayMath.widen(sums, row * width, scores);
      Activation.SOFTMAX.forward(scores, shares);
      ArrayMath.narrow(shares, all, row * width);
    }
    return FloatMatrix.wrap(rows, width, all);
  }

  /** Leaves the last layer's sums in {@link #sums}. */
  private void forward() {
    drop(features.values, inputs[0].values);
    for (int layer = 0; layer < layers; layer++) {
      int width = network.sizes[layer + 1];
      inputs[layer].multiply(network.blocks[2 * layer], width, products, execution);
      samples.mixing.multiply(products, width, sums, execution);
      float[] biases = network.blocks[2 * layer + 1];
      float least = layer + 1 < layers ? 0 : Float.NEGATIVE_INFINITY;
      for (int at = 0; at < rows * width; at += width) {
        for (int j = 0; j < width; j++) {
          sums[at + j] = Math.max(least, sums[at + j] + biases[j]);
        }
      }
      if (layer + 1 < layers) {
        drop(sums, inputs[layer + 1].values);
      }
    }
  }

  /** What is kept is scaled up, so that predictions need no scaling. */
  private void drop(float[] from, float[] into) {
    float[] factors = {1 / (1 - dropout), 0};
    int threshold = (int) (dropout * (1 << 30));
    for (int i = 0; i < into.length; i++) {
      into[i] = from[i] * factors[((random.nextInt() >>> 2) - threshold) >>> 31];
    }
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public boolean penalizes(int layer) {
    return layer == 0;
  }

  @Override
  public double gradient(int[] batch, float[][] gradient) {
    forward();
    double loss = turnSumsIntoGradient();
    for (int layer = layers - 1; layer >= 0; layer--) {
      int width = network.sizes[layer + 1];
      float[] biases = gradient[2 * layer + 1];
      Arrays.fill(biases, 0);
      for (int at = 0; at < rows * width; at += width) {
        for (int j = 0; j < width; j++) {
          biases[j] += sums[at + j];
        }
      }
      samples.mixing.multiply(sums, width, products, execution);
      inputs[layer].multiplyTransposed(products, width, gradient[2 * layer], pulse);
      if (layer > 0) {
        passBack(layer);
      }
    }
    return loss;
  }

  private double turnSumsIntoGradient() {
    int width = network.outputs();
    long labelled = Arrays.stream(samples.classes).filter(label -> label >= 0).count();
    double[] scores = new double[width];
    double loss = 0;
    for (int row = 0; row < rows; row++) {
      int label = samples.classes[row];
      if (label < 0) {
        Arrays.fill(sums, row * width, (row + 1) * width, 0);
        continue;
      }
      ArrayMath.widen(sums, row * width, scores);
      double shift = Activation.logSumExp(scores);
      loss += shift - scores[label];
      for (int j = 0; j < width; j++) {
        sums[row * width + j] =
            (float) ((Math.exp(scores[j] - shift) - (j == label ? 1 : 0)) / (double) labelled);
      }
    }
    return loss / (double) labelled;
  }

  /** An input of 0 was either dropped or rectified, and passes nothing back either way. */
  private void passBack(int layer) {
    int in = network.sizes[layer];
    int out = network.sizes[layer + 1];
    float[] weights = network.blocks[2 * layer];
    float[] given = inputs[layer].values;
    for (int at = 0; at < given.length; at++) {
      float sum = 0;
      if (given[at] != 0) {
        for (int j = 0, row = at / in * out, unit = at % in * out; j < out; j++) {
          sum += products[row + j] * weights[unit + j];
        }
      }
      sums[at] = sum / (1 - dropout);
      pulse.add(out);
    }
  }

  /** The plain twin of {@link #forward}, without dropout. */
  @Override
  public double loss(double[][] blocks) {
    double[][] values = new double[rows][network.inputs()];
    for (int row = 0; row < rows; row++) {
      for (int at = features.starts[row]; at < features.starts[row + 1]; at++) {
        values[row][features.columns[at]] = features.values[at];
      }
    }
    for (int layer = 0; layer < layers; layer++) {
      double[][] before = values;
      values = new double[rows][];
      for (int row = 0; row < rows; row++) {
        values[row] = plainSums(row, before, layer > 0, blocks[2 * layer], blocks[2 * layer + 1]);
      }
    }
    double[][] scores = values;
    return IntStream.range(0, rows)
        .filter(row -> samples.classes[row] >= 0)
        .mapToDouble(row -> Activation.logSumExp(scores[row]) - scores[row][samples.classes[row]])
        .average()
        .orElseThrow();
  }

  private double[] plainSums(
      int row, double[][] before, boolean rectified, double[] weights, double[] biases) {
    SparseRows mixing = samples.mixing;
    double[] result = biases.clone();
    for (int at = mixing.starts[row]; at < mixing.starts[row + 1]; at++) {
      double[] neighbor = before[mixing.columns[at]];
      for (int i = 0; i < neighbor.length; i++) {
        double value = mixing.values[at] * (rectified ? Math.max(0, neighbor[i]) : neighbor[i]);
        for (int j = 0; value != 0 && j < result.length; j++) {
          result[j] += value * weights[i * result.length + j];
        }
      }
    }
    return result;
  }
}
