package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A feed-forward network of fully connected layers. Layer by layer, its weights are an inputs ×
 * outputs matrix, row by row, and then the biases.
 */
public final class Network extends NeuralNetwork<Samples> {
  private static final int PREDICTION_ROWS = 256;

  /** The inputs, and then each layer's units. */
  final int[] sizes;

  final List<Activation> activations;

  private Network(int[] sizes, List<Activation> activations, Cost cost, long seed) {
    super(draw(sizes, new Random(seed)), cost);
    this.sizes = sizes;
    this.activations = List.copyOf(activations);
  }

  private static float[][] draw(int[] sizes, Random random) {
    Checks.atLeast(1, sizes.length - 1, "The number of layers");
    Arrays.stream(sizes).forEach(size -> Checks.atLeast(1, size, "The size of a layer"));
    float[][] blocks = new float[2 * (sizes.length - 1)][];
    for (int layer = 0; layer < sizes.length - 1; layer++) {
      long in = sizes[layer];
      long out = sizes[layer + 1];
      blocks[2 * layer] = draw(in * out, in + out, random);
      blocks[2 * layer + 1] = draw(out, in + out, random);
    }
    return blocks;
  }

  public static Builder withInputs(int inputs) {
    return new Builder(inputs);
  }

  /** Gathers the layers. The last one is the output. */
  public static final class Builder {
    private final IntArrayList sizes = new IntArrayList();
    private final List<Activation> activations = new ArrayList<>();

    private Builder(int inputs) {
      sizes.add(inputs);
    }

    public Builder layer(int units, Activation activation) {
      sizes.add(units);
      activations.add(activation);
      return this;
    }

    /** Returns a network with random weights. */
    public Network build(Cost cost, long seed) {
      return new Network(sizes.toIntArray(), activations, cost, seed);
    }
  }

  @Override
  public int inputs() {
    return sizes[0];
  }

  @Override
  public int outputs() {
    return sizes[sizes.length - 1];
  }

  public float[] predict(float... sample) {
    return predict(FloatMatrix.wrap(1, sample.length, sample)).toArray();
  }

  public FloatMatrix predict(FloatMatrix samples) {
    return predict(samples, Execution.defaults());
  }

  /** Returns a row of outputs for each row. {@link Metrics#classes} turns them into classes. */
  public FloatMatrix predict(FloatMatrix samples, Execution execution) {
    ModelChecks.requireInputs(inputs(), samples.columns());
    float[] outputs = new float[ModelChecks.length((long) samples.rows() * outputs(), Float.BYTES)];
    Workers.forEachWith(
        execution,
        samples.rows(),
        PREDICTION_ROWS,
        () -> {
          LayerPass pass =
              new LayerPass(
                  this, Math.min(PREDICTION_ROWS, samples.rows()), execution.withThreads(1));
          return (from, to) -> pass.predict(samples, from, to, outputs);
        });
    return FloatMatrix.wrap(samples.rows(), outputs(), outputs);
  }

  OutputLayer head() {
    return new OutputLayer(outputs(), activations.get(activations.size() - 1), cost);
  }

  @Override
  Objective objective(Samples samples, Execution execution) {
    samples.requireShape(inputs(), outputs());
    samples.requireAllTargets();
    return new Objective() {
      private LayerPass pass = new LayerPass(Network.this, 0, execution);

      @Override
      public int size() {
        return samples.count();
      }

      @Override
      public double gradient(int[] batch, float[][] gradient) {
        if (pass.capacity < batch.length) {
          pass = new LayerPass(Network.this, batch.length, execution);
        }
        return pass.gradient(samples, batch, gradient);
      }

      @Override
      public double loss(double[][] weights) {
        return IntStream.range(0, size()).mapToDouble(row -> plainCost(weights, samples, row)).sum()
            / size();
      }
    };
  }

  /** The plain twin of {@link LayerPass}. */
  private double plainCost(double[][] weights, Samples samples, int row) {
    OutputLayer head = head();
    double[] values = new double[inputs()];
    Arrays.setAll(values, i -> samples.inputs().get(row, i));
    double[] sums = values;
    for (int layer = 0; layer < activations.size(); layer++) {
      sums = weights[2 * layer + 1].clone();
      for (int i = 0; i < values.length; i++) {
        for (int j = 0; j < sums.length; j++) {
          sums[j] += values[i] * weights[2 * layer][i * sums.length + j];
        }
      }
      values = new double[sums.length];
      activations.get(layer).forward(sums, values);
    }
    System.arraycopy(sums, 0, head.sums, 0, sums.length);
    return head.cost(samples, row);
  }

  @Override
  void describe(JsonFields json) {
    json.put("kind", "network")
        .put("sizes", sizes)
        .put("activations", activations.stream().map(Activation::name).toList())
        .put("cost", cost.name());
  }

  static Network read(JsonFields json, List<Activation> own) {
    int[] sizes = json.integers("sizes");
    List<Activation> activations =
        json.texts("activations").stream().map(name -> Activation.named(name, own)).toList();
    if (activations.size() != sizes.length - 1) {
      throw json.error("activations", "each layer needs one activation");
    }
    return new Network(sizes, activations, ModelChecks.constant(Cost.class, json.text("cost")), 0);
  }
}
