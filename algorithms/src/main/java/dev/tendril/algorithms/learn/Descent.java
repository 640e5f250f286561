package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.matrix.Floats;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;

/** One run of a {@link Training}. */
final class Descent {
  private static final float SQUARE_DECAY = 0.999f;
  private static final float EPSILON = 1e-8f;

  /** Keeps the averages of idle weights from decaying into subnormals, which are very slow. */
  private static final float FLOOR = 1e-30f;

  /** A loss this many times the first is not coming back, even while it is finite. */
  private static final double EXPLOSION = 1e9;

  private static final int WEIGHTS_PER_TASK = 1 << 15;

  private final Objective objective;
  private final Training training;
  private final Execution execution;
  private final float[][] blocks;
  private final float[][] gradients;
  private final float[][] means;
  private final float[][] squares;
  private long steps;

  Descent(float[][] blocks, Objective objective, Training training, Execution execution) {
    this.objective = objective;
    this.training = training;
    this.execution = execution;
    this.blocks = blocks;
    gradients = zerosLike(blocks);
    means = zerosLike(blocks);
    squares = zerosLike(blocks);
  }

  static float[][] zerosLike(float[][] blocks) {
    return Arrays.stream(blocks).map(block -> new float[block.length]).toArray(float[][]::new);
  }

  History run() {
    int[] order = ArrayMath.upTo(objective.size());
    Random random = new Random(training.seed);
    Epochs epochs = new Epochs(execution, training.callback, training.epochs, false);
    double ceiling = 0;
    while (epochs.hasNext()) {
      IntArrays.shuffle(order, random);
      double rate = training.learningRate * training.schedule.factor(epochs.done());
      double total = 0;
      for (int from = 0; from < order.length; ) {
        int count = Math.min(training.batch, order.length - from);
        double loss = objective.gradient(Arrays.copyOfRange(order, from, from + count), gradients);
        if (!Double.isFinite(loss)) {
          throw new DivergenceException(epochs.done() + 1, loss);
        }
        ceiling = steps == 0 ? EXPLOSION * (1 + loss) : ceiling;
        total += loss * count;
        from += count;
        step(rate);
      }
      double loss = total / order.length + penalty();
      if (!(loss <= ceiling)) {
        throw new DivergenceException(epochs.done() + 1, loss);
      }
      epochs.end(loss, false);
    }
    return epochs.history();
  }

  /** Is NaN if any weight is not finite, even without a penalty. */
  private double penalty() {
    double penalty = 0;
    for (int block = 0; block < blocks.length; block++) {
      penalty += l2(block) / 2.0 * Floats.dot(blocks[block], blocks[block]);
    }
    return penalty;
  }

  private float l2(int block) {
    return (block % 2 == 0 && objective.penalizes(block / 2)) ? (float) training.l2 : 0;
  }

  private void step(double rate) {
    steps++;
    double unbiased =
        rate
            * Math.sqrt(1 - Math.pow(SQUARE_DECAY, (double) steps))
            / (1 - Math.pow(training.momentum, (double) steps));
    for (int each = 0; each < blocks.length; each++) {
      int block = each;
      // One range a thread tends to give each the gradient that it has just written.
      Workers.forEach(
          execution,
          blocks[block].length,
          Math.max(WEIGHTS_PER_TASK, blocks[block].length / execution.threads() + 1),
          training.adam
              ? (from, to) -> adam(block, from, to, (float) unbiased)
              : (from, to) -> momentum(block, from, to, (float) rate));
    }
  }

  /** The JIT vectorises only short loops, so this is several. */
  private void adam(int block, int from, int to, float rate) {
    float[] weights = blocks[block];
    float[] gradient = gradients[block];
    float[] mean = means[block];
    float[] square = squares[block];
    float decay = (float) training.momentum;
    float l2 = l2(block);
    if (l2 > 0) {
      for (int i = from; i < to; i++) {
        gradient[i] += l2 * weights[i];
      }
    }
    for (int i = from; i < to; i++) {
      mean[i] = decay * mean[i] + (1 - decay) * gradient[i] + FLOOR;
    }
    for (int i = from; i < to; i++) {
      square[i] = SQUARE_DECAY * square[i] + (1 - SQUARE_DECAY) * gradient[i] * gradient[i] + FLOOR;
    }
    for (int i = from; i < to; i++) {
      weights[i] -= rate * mean[i] / ((float) Math.sqrt(square[i]) + EPSILON);
    }
  }

  private void momentum(int block, int from, int to, float rate) {
    float[] weights = blocks[block];
    float[] gradient = gradients[block];
    float[] velocity = means[block];
    float decay = (float) training.momentum;
    float l2 = l2(block);
    for (int i = from; i < to; i++) {
      velocity[i] = decay * velocity[i] + gradient[i] + l2 * weights[i] + FLOOR;
    }
    for (int i = from; i < to; i++) {
      weights[i] -= rate * velocity[i];
    }
  }
}
