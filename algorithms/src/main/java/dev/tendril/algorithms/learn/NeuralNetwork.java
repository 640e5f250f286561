package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import java.util.Arrays;
import java.util.Random;

/**
 * A model that learns by gradient descent. Its weights are single-precision.
 *
 * @param <D> what it trains on: samples, or a list of sequences
 */
public abstract sealed class NeuralNetwork<D> extends Model
    permits Gcn, Network, RecurrentNetwork, WiredNetwork {
  private static final double NUDGE = 1e-6;

  /** Weights at the even places, each followed by their biases. */
  final float[][] blocks;

  final Cost cost;

  NeuralNetwork(float[][] blocks, Cost cost) {
    this.blocks = blocks;
    this.cost = cost;
  }

  abstract Objective objective(D data, Execution execution);

  /** Returns what a training descends, which may be noisier than the loss itself. */
  Objective objective(D data, Training training, Execution execution) {
    return objective(data, execution);
  }

  /**
   * Draws {@code count} weights as Glorot and Bengio (2010) do, for a layer whose inputs and
   * outputs number {@code inputsAndOutputs} together.
   */
  static float[] draw(long count, long inputsAndOutputs, Random random) {
    float[] weights = new float[ModelChecks.length(count, Float.BYTES)];
    float bound = (float) Math.sqrt(6.0 / inputsAndOutputs);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = bound * (2 * random.nextFloat() - 1);
    }
    return weights;
  }

  public final History train(D data, Training training) {
    return train(data, training, Execution.defaults());
  }

  /**
   * Goes on from the present weights. An epoch's loss is the mean over its batches as they came.
   *
   * @throws DivergenceException if the loss grows without bound
   */
  public final History train(D data, Training training, Execution execution) {
    Memory.require(execution, "Training", 24.0 * count());
    double[] before = weights();
    try {
      return new Descent(blocks, objective(data, training, execution), training, execution).run();
    } catch (RuntimeException failure) {
      assign(before);
      throw failure;
    }
  }

  /** Returns the mean cost, without any penalty. */
  public final double loss(D data) {
    return objective(data, Execution.defaults()).loss(widened());
  }

  /** Returns the gradient of {@link #loss} by back-propagation, in the order of the weights. */
  public final double[] gradients(D data) {
    Objective objective = objective(data, Execution.defaults());
    float[][] gradient = Descent.zerosLike(blocks);
    objective.gradient(ArrayMath.upTo(objective.size()), gradient);
    return flatten(gradient);
  }

  /**
   * Returns the gradient of {@link #loss} by central differences, which takes two passes over the
   * data per weight.
   */
  public final double[] numericalGradients(D data) {
    Objective objective = objective(data, Execution.defaults());
    double[][] nudged = widened();
    double[] gradient = new double[count()];
    int at = 0;
    for (double[] block : nudged) {
      for (int i = 0; i < block.length; i++) {
        double weight = block[i];
        block[i] = weight + NUDGE;
        double above = objective.loss(nudged);
        block[i] = weight - NUDGE;
        gradient[at++] = (above - objective.loss(nudged)) / (2 * NUDGE);
        block[i] = weight;
      }
    }
    return gradient;
  }

  /** Returns the distance of the two gradients over the sum of their norms: below 1e-4 if right. */
  public final double gradientError(D data) {
    double[] exact = gradients(data);
    double[] numerical = numericalGradients(data);
    double norms = norm(exact) + norm(numerical);
    ArrayMath.addScaled(-1, exact, numerical);
    return norms == 0 ? 0 : norm(numerical) / norms;
  }

  private static double norm(double[] vector) {
    return Math.sqrt(ArrayMath.dot(vector, vector));
  }

  final double[][] widened() {
    return Arrays.stream(blocks).map(ArrayMath::toDoubles).toArray(double[][]::new);
  }

  final int count() {
    return Memory.arrayLength("The model", Arrays.stream(blocks).mapToLong(b -> b.length).sum());
  }

  private static double[] flatten(float[][] blocks) {
    return Arrays.stream(blocks)
        .map(ArrayMath::toDoubles)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public final double[] weights() {
    return flatten(blocks);
  }

  @Override
  final void assign(double[] weights) {
    int at = 0;
    for (float[] block : blocks) {
      for (int i = 0; i < block.length; i++) {
        block[i] = (float) weights[at++];
      }
    }
  }
}
