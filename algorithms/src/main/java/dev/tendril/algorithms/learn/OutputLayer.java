package dev.tendril.algorithms.learn;

import java.util.Arrays;

/** The last activation and the cost, applied to one sample at a time by one thread. */
final class OutputLayer {
  private static final double LEAST_PROBABILITY = 1e-12;

  final double[] sums;
  final double[] outputs;

  /** The cost's gradient by the sums. */
  final double[] gradient;

  private final Activation activation;
  private final Cost cost;
  private final double[] targets;

  OutputLayer(int size, Activation activation, Cost cost) {
    this.activation = activation;
    this.cost = cost;
    sums = new double[size];
    outputs = new double[size];
    gradient = new double[size];
    targets = new double[size];
  }

  double[] activate() {
    activation.forward(sums, outputs);
    return outputs;
  }

  /** Returns the cost of the sums against a sample's target, and fills in the gradient. */
  double cost(Samples samples, int row) {
    for (int i = 0; i < targets.length; i++) {
      targets[i] = samples.targets().get(row, i);
    }
    if (cost == Cost.LOG_LIKELIHOOD) {
      int highest = 0;
      for (int i = 1; i < targets.length; i++) {
        highest = targets[i] > targets[highest] ? i : highest;
      }
      Arrays.fill(targets, 0);
      targets[highest] = 1;
    }
    activate();
    // The usual pairs work from the sums, and so keep a gradient where an output rounds to 0 or 1.
    boolean binary = cost == Cost.BINARY_CROSS_ENTROPY;
    if (activation == Activation.SIGMOID && binary) {
      return logistic();
    }
    return activation == Activation.SOFTMAX && !binary && cost != Cost.SQUARED
        ? multinomial()
        : general();
  }

  private double logistic() {
    double total = 0;
    for (int i = 0; i < sums.length; i++) {
      double sum = sums[i];
      total += Math.max(sum, 0) - sum * targets[i] + Math.log1p(Math.exp(-Math.abs(sum)));
      gradient[i] = outputs[i] - targets[i];
    }
    return total;
  }

  private double multinomial() {
    double shift = Activation.logSumExp(sums);
    double total = 0;
    double mass = 0;
    for (int i = 0; i < sums.length; i++) {
      total += targets[i] * (shift - sums[i]);
      mass += targets[i];
    }
    for (int i = 0; i < sums.length; i++) {
      // Tiny gradients would turn into subnormal floats, which processors multiply very slowly.
      gradient[i] = (outputs[i] < LEAST_PROBABILITY ? 0 : mass * outputs[i]) - targets[i];
    }
    return total;
  }

  private double general() {
    double total = 0;
    for (int i = 0; i < sums.length; i++) {
      if (cost == Cost.SQUARED) {
        gradient[i] = outputs[i] - targets[i];
        total += gradient[i] * gradient[i] / 2;
        continue;
      }
      double yes = Math.max(LEAST_PROBABILITY, outputs[i]);
      total -= targets[i] * Math.log(yes);
      gradient[i] = -targets[i] / yes;
      if (cost == Cost.BINARY_CROSS_ENTROPY) {
        double no = Math.max(LEAST_PROBABILITY, 1 - outputs[i]);
        total -= (1 - targets[i]) * Math.log(no);
        gradient[i] += (1 - targets[i]) / no;
      }
    }
    activation.backward(sums, outputs, gradient);
    return total;
  }
}
