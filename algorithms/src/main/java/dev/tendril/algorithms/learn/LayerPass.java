package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import dev.tendril.algorithms.matrix.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes a batch through a {@link Network} and back, as matrix products. Threads share out each
 * product's entries and never a sum, so their number does not change the result.
 */
final class LayerPass {
  private static final int VALUES_PER_TASK = 1 << 12;

  final int capacity;

  private final Network network;
  private final int[] sizes;
  private final int last;
  private final Execution execution;
  private final Head head;

  /** Each has a row per sample, and is indexed as the sizes are: 0 is the inputs. */
  private final float[][] sums;

  private final float[][] values;
  private final float[][] deltas;
  private int rows;

  LayerPass(Network network, int capacity, Execution execution) {
    this.network = network;
    this.capacity = capacity;
    this.execution = execution;
    sizes = network.sizes;
    last = sizes.length - 1;
    head = network.head();
    Memory.require(
        execution, "A batch", 12.0 * capacity * Arrays.stream(sizes).asLongStream().sum());
    sums = buffers(1);
    values = buffers(0);
    deltas = buffers(1);
  }

  private float[][] buffers(int first) {
    float[][] buffers = new float[sizes.length][0];
    for (int layer = first; layer < sizes.length; layer++) {
      buffers[layer] = new float[Memory.arrayLength("A batch", (long) capacity * sizes[layer])];
    }
    return buffers;
  }

  void predict(FloatMatrix samples, int from, int to, float[] into) {
    forward(samples, IntStream.range(from, to).toArray());
    for (int row = 0; row < rows; row++) {
      Numbers.widen(sums[last], row * sizes[last], head.sums);
      Numbers.narrow(head.activate(), into, (from + row) * sizes[last]);
    }
  }

  double gradient(Samples samples, int[] batch, float[][] gradient) {
    forward(samples.inputs(), batch);
    double total = 0;
    for (int row = 0; row < rows; row++) {
      Numbers.widen(sums[last], row * sizes[last], head.sums);
      total += head.cost(samples, batch[row]);
      for (int j = 0; j < sizes[last]; j++) {
        deltas[last][row * sizes[last] + j] = (float) (head.gradient[j] / rows);
      }
    }
    for (int layer = last; layer > 0; layer--) {
      FloatMatrix delta = view(deltas, layer);
      Matrices.multiply(
          view(values, layer - 1).transpose(), delta, weights(gradient, layer), execution);
      sumRows(deltas[layer], gradient[2 * layer - 1]);
      if (layer > 1) {
        Matrices.multiply(
            delta, weights(network.blocks, layer).transpose(), view(deltas, layer - 1), execution);
        deactivate(layer - 1);
      }
    }
    return total / rows;
  }

  private void forward(FloatMatrix samples, int[] batch) {
    rows = batch.length;
    for (int row = 0; row < rows; row++) {
      samples.copyRow(batch[row], values[0], row * sizes[0]);
    }
    for (int layer = 1; layer <= last; layer++) {
      float[] biases = network.blocks[2 * layer - 1];
      for (int row = 0; row < rows; row++) {
        System.arraycopy(biases, 0, sums[layer], row * biases.length, biases.length);
      }
      Matrices.addProduct(
          1, view(values, layer - 1), weights(network.blocks, layer), view(sums, layer), execution);
      if (layer < last) {
        activate(layer);
      }
    }
  }

  private void activate(int layer) {
    Activation activation = network.activations.get(layer - 1);
    int width = sizes[layer];
    if (activation == Activation.RELU) {
      rectify(sums[layer], values[layer], rows * width);
      return;
    }
    forRows(
        width,
        (from, to) -> {
          double[] sum = new double[width];
          double[] value = new double[width];
          for (int at = from * width; at < to * width; at += width) {
            Numbers.widen(sums[layer], at, sum);
            activation.forward(sum, value);
            Numbers.narrow(value, values[layer], at);
          }
        });
  }

  private void deactivate(int layer) {
    Activation activation = network.activations.get(layer - 1);
    int width = sizes[layer];
    if (activation == Activation.RELU) {
      keepWhereActive(values[layer], deltas[layer], rows * width);
      return;
    }
    forRows(
        width,
        (from, to) -> {
          double[] sum = new double[width];
          double[] value = new double[width];
          double[] delta = new double[width];
          for (int at = from * width; at < to * width; at += width) {
            Numbers.widen(sums[layer], at, sum);
            Numbers.widen(values[layer], at, value);
            Numbers.widen(deltas[layer], at, delta);
            activation.backward(sum, value, delta);
            Numbers.narrow(delta, deltas[layer], at);
          }
        });
  }

  private static void rectify(float[] sums, float[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = Math.max(0, sums[i]);
    }
  }

  /** Has no branch, which would be mispredicted half the time, and so the JIT vectorises it. */
  private static void keepWhereActive(float[] values, float[] deltas, int count) {
    for (int i = 0; i < count; i++) {
      deltas[i] *= Math.min(1, values[i] * Float.MAX_VALUE);
    }
  }

  private void sumRows(float[] matrix, float[] into) {
    float[] line = new float[into.length];
    Arrays.fill(into, 0);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(matrix, row * line.length, line, 0, line.length);
      Floats.add(into, line, into);
    }
  }

  private void forRows(int width, Workers.Task task) {
    Workers.forEach(execution, rows, 1 + VALUES_PER_TASK / width, task);
  }

  private FloatMatrix view(float[][] buffers, int layer) {
    return FloatMatrix.wrap(capacity, sizes[layer], buffers[layer]).slice(0, rows, 0, sizes[layer]);
  }

  private FloatMatrix weights(float[][] blocks, int layer) {
    return FloatMatrix.wrap(sizes[layer - 1], sizes[layer], blocks[2 * layer - 2]);
  }
}
