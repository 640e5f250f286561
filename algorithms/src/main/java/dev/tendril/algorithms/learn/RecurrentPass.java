package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Matrices;
import java.util.Arrays;
import java.util.List;

/**
 * Takes sequences through a {@link RecurrentNetwork} side by side, and back. Every buffer has the
 * rows of step 0, then those of step 1, and so on. The longest sequence comes first, so the ones
 * still running at a step are a prefix, and the step is one matrix product.
 */
final class RecurrentPass {
  private final RecurrentNetwork network;
  private final double[][] weights;
  private final Execution execution;
  private final int inputs;
  private final int hidden;
  private final int width;
  private final int outputs;
  private final int rows;

  /** The first row of each step, and twice the end. */
  private final int[] starts;

  /** The inputs beside the state of the step before. */
  private final double[] joined;

  /** The gates, and on the way back the gradient by their sums. */
  private final double[] gates;

  private final double[] memories;
  private final double[] states;

  /** The output layer's sums, and then the gradient by them. */
  private final double[] results;

  RecurrentPass(
      RecurrentNetwork network, double[][] weights, List<FloatMatrix> steps, Execution execution) {
    this.network = network;
    this.weights = weights;
    this.execution = execution;
    inputs = network.inputs();
    hidden = network.hidden;
    width = weights[1].length;
    outputs = network.outputs();
    long cells = steps.stream().mapToLong(FloatMatrix::rows).sum();
    long perRow = inputs + 5L * hidden + width + outputs;
    Memory.require(execution, "A batch of sequences", 8.0 * cells * perRow);
    rows = (int) (Memory.arrayLength("A batch of sequences", cells * perRow) / perRow);
    starts = new int[steps.get(0).rows() + 2];
    for (int step = 0, running = steps.size(); step < starts.length - 1; step++) {
      while (running > 0 && steps.get(running - 1).rows() <= step) {
        running--;
      }
      starts[step + 1] = starts[step] + running;
    }
    joined = new double[rows * (inputs + hidden)];
    gates = tiled(weights[1]);
    memories = new double[rows * hidden];
    states = new double[rows * hidden];
    results = tiled(weights[3]);
    forward(steps);
  }

  private double[] tiled(double[] biases) {
    double[] tiled = new double[rows * biases.length];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(biases, 0, tiled, row * biases.length, biases.length);
    }
    return tiled;
  }

  private void forward(List<FloatMatrix> steps) {
    for (int step = 0; step < starts.length - 2; step++) {
      for (int row = starts[step]; row < starts[step + 1]; row++) {
        int at = row * (inputs + hidden);
        for (int i = 0; i < inputs; i++) {
          joined[at + i] = steps.get(row - starts[step]).get(step, i);
        }
        if (step > 0) {
          System.arraycopy(states, before(step, row) * hidden, joined, at + inputs, hidden);
        }
      }
      add(at(step, joined, inputs + hidden), matrix(weights[0], width), at(step, gates, width));
      for (int row = starts[step]; row < starts[step + 1]; row++) {
        activate(row, before(step, row));
      }
    }
    add(matrix(states, hidden), matrix(weights[2], outputs), matrix(results, outputs));
  }

  /** Returns the same sequence's row in the step before, or -1. */
  private int before(int step, int row) {
    return step == 0 ? -1 : row - starts[step] + starts[step - 1];
  }

  private void activate(int row, int before) {
    for (int j = 0, unit = row * hidden, gate = row * width; j < hidden; j++, unit++, gate++) {
      if (network.cell == RecurrentNetwork.Cell.ELMAN) {
        states[unit] = Activation.tanh(gates[gate]);
        continue;
      }
      for (int k = gate; k < gate + 3 * hidden; k += hidden) {
        gates[k] = Activation.sigmoid(gates[k]);
      }
      gates[gate + 3 * hidden] = Activation.tanh(gates[gate + 3 * hidden]);
      double kept = before < 0 ? 0 : gates[gate + hidden] * memories[before * hidden + j];
      memories[unit] = kept + gates[gate] * gates[gate + 3 * hidden];
      states[unit] = gates[gate + 2 * hidden] * Activation.tanh(memories[unit]);
    }
  }

  FloatMatrix predictions() {
    OutputLayer head = network.head();
    float[] predictions = new float[results.length];
    for (int at = 0; at < results.length; at += outputs) {
      System.arraycopy(results, at, head.sums, 0, outputs);
      ArrayMath.narrow(head.activate(), predictions, at);
    }
    return FloatMatrix.wrap(rows, outputs, predictions);
  }

  double cost(List<Samples> sequences) {
    OutputLayer head = network.head();
    double total = 0;
    for (int i = 0; i < sequences.size(); i++) {
      Samples sequence = sequences.get(i);
      for (int step = 0; step < sequence.count(); step++) {
        int at = (starts[step] + i) * outputs;
        if (sequence.hasTarget(step)) {
          System.arraycopy(results, at, head.sums, 0, outputs);
          total += head.cost(sequence, step);
          System.arraycopy(head.gradient, 0, results, at, outputs);
        } else {
          Arrays.fill(results, at, at + outputs, 0);
        }
      }
    }
    return total;
  }

  /** Follows {@link #cost}. */
  void addGradient(double[][] gradient) {
    double[] byState = new double[states.length];
    double[] byMemory = new double[states.length];
    add(matrix(results, outputs), matrix(weights[2], outputs).transpose(), matrix(byState, hidden));
    DoubleMatrix feedback =
        matrix(weights[0], width).slice(inputs, inputs + hidden, 0, width).transpose().copy();
    for (int step = starts.length - 3; step >= 0; step--) {
      for (int row = starts[step]; row < starts[step + 1]; row++) {
        deactivate(row, before(step, row), byState, byMemory);
      }
      if (step > 0) {
        DoubleMatrix deltas = at(step, gates, width);
        add(deltas, feedback, at(step - 1, byState, hidden).slice(0, deltas.rows(), 0, hidden));
      }
    }
    addLayer(matrix(joined, inputs + hidden), gates, gradient[0], gradient[1]);
    addLayer(matrix(states, hidden), results, gradient[2], gradient[3]);
  }

  private void deactivate(int row, int before, double[] byState, double[] byMemory) {
    for (int j = 0, unit = row * hidden, gate = row * width; j < hidden; j++, unit++, gate++) {
      if (network.cell == RecurrentNetwork.Cell.ELMAN) {
        gates[gate] = byState[unit] * (1 - states[unit] * states[unit]);
        continue;
      }
      double in = gates[gate];
      double keep = gates[gate + hidden];
      double out = gates[gate + 2 * hidden];
      double candidate = gates[gate + 3 * hidden];
      double squashed = Activation.tanh(memories[unit]);
      double memory = byMemory[unit] + byState[unit] * out * (1 - squashed * squashed);
      double earlier = before < 0 ? 0 : memories[before * hidden + j];
      gates[gate] = memory * candidate * in * (1 - in);
      gates[gate + hidden] = memory * earlier * keep * (1 - keep);
      gates[gate + 2 * hidden] = byState[unit] * squashed * out * (1 - out);
      gates[gate + 3 * hidden] = memory * in * (1 - candidate * candidate);
      if (before >= 0) {
        byMemory[before * hidden + j] = memory * keep;
      }
    }
  }

  private void addLayer(DoubleMatrix values, double[] deltas, double[] byWeight, double[] byBias) {
    add(values.transpose(), matrix(deltas, byBias.length), matrix(byWeight, byBias.length));
    for (int at = 0; at < deltas.length; at += byBias.length) {
      for (int j = 0; j < byBias.length; j++) {
        byBias[j] += deltas[at + j];
      }
    }
  }

  private void add(DoubleMatrix a, DoubleMatrix b, DoubleMatrix into) {
    Matrices.addProduct(1, a, b, into, execution);
  }

  private static DoubleMatrix matrix(double[] entries, int columns) {
    return DoubleMatrix.wrap(entries.length / columns, columns, entries);
  }

  private DoubleMatrix at(int step, double[] entries, int columns) {
    return matrix(entries, columns).slice(starts[step], starts[step + 1], 0, columns);
  }
}
