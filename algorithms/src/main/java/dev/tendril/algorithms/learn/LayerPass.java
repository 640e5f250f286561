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
 * Takes a batch through a {@link Network} and back, as matrix products. Threads share out first the
 * samples and then the weights, and never a sum, so their number does not change the result.
 */
final class LayerPass {
  /** Below this many multiplications, another thread costs more than it gains. */
  private static final long WORK_PER_THREAD = 1 << 19;

  /** Fewer samples than this are not worth a thread's pass over all weights. */
  private static final int SAMPLES_PER_THREAD = 12;

  final int capacity;
  private final Network network;
  private final int[] sizes;
  private final int last;
  private final long weightCount;
  private final Execution execution;
  private final double[] costs;

  /** Each has a row per sample, and is indexed as the sizes are: 0 is the inputs. */
  private final float[][] sums;

  private final float[][] values;
  private final float[][] deltas;

  LayerPass(Network network, int capacity, Execution execution) {
    this.network = network;
    this.capacity = capacity;
    this.execution = execution;
    sizes = network.sizes;
    last = sizes.length - 1;
    weightCount = network.count();
    Memory.require(
        execution, "A batch", 12.0 * capacity * Arrays.stream(sizes).asLongStream().sum());
    costs = new double[capacity];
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
    forward(samples, IntStream.range(from, to).toArray(), 0, to - from, execution);
    OutputLayer head = network.head();
    for (int row = 0; row < to - from; row++) {
      ArrayMath.widen(sums[last], row * sizes[last], head.sums);
      ArrayMath.narrow(head.activate(), into, (from + row) * sizes[last]);
    }
  }

  double gradient(Samples samples, int[] batch, float[][] gradient) {
    int rows = batch.length;
    int threads =
        (int) Math.max(1, Math.min(execution.threads(), rows * weightCount / WORK_PER_THREAD));
    int parts = Math.max(1, Math.min(threads, rows / SAMPLES_PER_THREAD));
    Execution each = execution.withThreads(threads / parts);
    Workers.forEach(
        execution,
        rows,
        (rows - 1) / parts + 1,
        (from, to) -> {
          forward(samples.inputs(), batch, from, to, each);
          backward(samples, batch, from, to, each);
        });
    Workers.forEach(execution, threads, 1, (part, end) -> sumUp(rows, part, threads, gradient));
    double total = 0;
    for (int row = 0; row < rows; row++) {
      total += costs[row];
    }
    return total / rows;
  }

  private void forward(FloatMatrix samples, int[] batch, int from, int to, Execution threads) {
    for (int row = from; row < to; row++) {
      samples.copyRow(batch[row], values[0], row * sizes[0]);
    }
    for (int layer = 1; layer <= last; layer++) {
      float[] biases = network.blocks[2 * layer - 1];
      for (int row = from; row < to; row++) {
        System.arraycopy(biases, 0, sums[layer], row * biases.length, biases.length);
      }
      Matrices.addProduct(
          1,
          view(values, layer - 1, from, to),
          weights(network.blocks, layer),
          view(sums, layer, from, to),
          threads);
      if (layer < last) {
        activate(layer, from * sizes[layer], to * sizes[layer]);
      }
    }
  }

  private void backward(Samples samples, int[] batch, int from, int to, Execution threads) {
    OutputLayer head = network.head();
    for (int row = from; row < to; row++) {
      ArrayMath.widen(sums[last], row * sizes[last], head.sums);
      costs[row] = head.cost(samples, batch[row]);
      for (int j = 0; j < sizes[last]; j++) {
        deltas[last][row * sizes[last] + j] = (float) (head.gradient[j] / batch.length);
      }
    }
    for (int layer = last - 1; layer > 0; layer--) {
      Matrices.multiply(
          view(deltas, layer + 1, from, to),
          weights(network.blocks, layer + 1).transpose(),
          view(deltas, layer, from, to),
          threads);
      deactivate(layer, from * sizes[layer], to * sizes[layer]);
    }
  }

  /** Sums one part of every layer's gradient over the samples. */
  private void sumUp(int rows, int part, int parts, float[][] gradient) {
    Execution alone = execution.withThreads(1);
    for (int layer = 1; layer <= last; layer++) {
      int from = (int) ((long) sizes[layer - 1] * part / parts);
      int to = (int) (sizes[layer - 1] * (part + 1L) / parts);
      Matrices.multiply(
          view(values, layer - 1, 0, rows).transpose().slice(from, to, 0, rows),
          view(deltas, layer, 0, rows),
          weights(gradient, layer).slice(from, to, 0, sizes[layer]),
          alone);
      if (layer % parts == part) {
        sumRows(deltas[layer], rows, gradient[2 * layer - 1]);
      }
    }
  }

  private void activate(int layer, int start, int end) {
    Activation activation = network.activations.get(layer - 1);
    if (activation == Activation.RELU) {
      rectify(sums[layer], values[layer], start, end);
      return;
    }
    double[] sum = new double[sizes[layer]];
    double[] value = new double[sum.length];
    for (int at = start; at < end; at += sum.length) {
      ArrayMath.widen(sums[layer], at, sum);
      activation.forward(sum, value);
      ArrayMath.narrow(value, values[layer], at);
    }
  }

  private void deactivate(int layer, int start, int end) {
    Activation activation = network.activations.get(layer - 1);
    if (activation == Activation.RELU) {
      keepWhereActive(values[layer], deltas[layer], start, end);
      return;
    }
    double[] sum = new double[sizes[layer]];
    double[] value = new double[sum.length];
    double[] delta = new double[sum.length];
    for (int at = start; at < end; at += sum.length) {
      ArrayMath.widen(sums[layer], at, sum);
      ArrayMath.widen(values[layer], at, value);
      ArrayMath.widen(deltas[layer], at, delta);
      activation.backward(sum, value, delta);
      ArrayMath.narrow(delta, deltas[layer], at);
    }
  }

  private static void rectify(float[] sums, float[] into, int start, int end) {
    for (int i = start; i < end; i++) {
      into[i] = Math.max(0, sums[i]);
    }
  }

  /** Has no branch, which would be mispredicted half the time, and so the JIT vectorises it. */
  private static void keepWhereActive(float[] values, float[] deltas, int start, int end) {
    for (int i = start; i < end; i++) {
      deltas[i] *= Math.min(1, values[i] * Float.MAX_VALUE);
    }
  }

  private static void sumRows(float[] matrix, int rows, float[] into) {
    float[] line = new float[into.length];
    Arrays.fill(into, 0);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(matrix, row * line.length, line, 0, line.length);
      Floats.add(into, line, into);
    }
  }

  private FloatMatrix view(float[][] buffers, int layer, int from, int to) {
    return FloatMatrix.wrap(capacity, sizes[layer], buffers[layer])
        .slice(from, to, 0, sizes[layer]);
  }

  private FloatMatrix weights(float[][] blocks, int layer) {
    return FloatMatrix.wrap(sizes[layer - 1], sizes[layer], blocks[2 * layer - 2]);
  }
}
