package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.Arrays;

/**
 * Brings each column to a mean of 0 and a population deviation of 1, which helps networks learn.
 * Afterwards it can be folded into the weights, so that the network works in the original units.
 */
public final class Standardizer {
  private final double[] means;
  private final double[] deviations;

  private Standardizer(int columns) {
    means = new double[columns];
    deviations = new double[columns];
  }

  /** Measures a matrix, passing over NaN, and standardizes it in place. */
  public static Standardizer fitAndApply(FloatMatrix matrix) {
    Standardizer fit = new Standardizer(matrix.columns());
    int[] counts = new int[matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      for (int j = 0; j < counts.length; j++) {
        double value = matrix.get(row, j);
        if (!Double.isNaN(value)) {
          double offset = value - fit.means[j];
          fit.means[j] += offset / ++counts[j];
          fit.deviations[j] += offset * (value - fit.means[j]);
        }
      }
    }
    Arrays.setAll(
        fit.deviations, j -> fit.deviations[j] > 0 ? Math.sqrt(fit.deviations[j] / counts[j]) : 1);
    for (int row = 0; row < matrix.rows(); row++) {
      for (int j = 0; j < counts.length; j++) {
        matrix.set(row, j, (matrix.get(row, j) - fit.means[j]) / fit.deviations[j]);
      }
    }
    return fit;
  }

  /** Makes a layered network that learnt from standardized inputs take the original ones. */
  public void foldIntoInputs(NeuralNetwork<?> network) {
    requireLayers(network, network.inputs());
    float[] weights = network.blocks[0];
    double[] biases = ArrayMath.toDoubles(network.blocks[1]);
    for (int i = 0, at = 0; i < means.length; i++) {
      for (int j = 0; j < biases.length; j++, at++) {
        weights[at] = (float) (weights[at] / deviations[i]);
        biases[j] -= weights[at] * means[i];
      }
    }
    ArrayMath.narrow(biases, network.blocks[1], 0);
  }

  /** Makes a layered network whose linear outputs learnt standardized targets give the original. */
  public void foldIntoOutputs(NeuralNetwork<?> network) {
    requireLayers(network, network.outputs());
    float[] weights = network.blocks[network.blocks.length - 2];
    float[] biases = network.blocks[network.blocks.length - 1];
    for (int at = 0; at < weights.length; at++) {
      weights[at] = (float) (weights[at] * deviations[at % biases.length]);
    }
    for (int j = 0; j < biases.length; j++) {
      biases[j] = (float) (biases[j] * deviations[j] + means[j]);
    }
  }

  private void requireLayers(NeuralNetwork<?> network, int size) {
    Checks.that(!(network instanceof WiredNetwork), "The network must have layers", "freely wired");
    Checks.that(size == means.length, "The size of the layer must be " + means.length, size);
  }
}
