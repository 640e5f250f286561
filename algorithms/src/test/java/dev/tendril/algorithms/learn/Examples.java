package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded data for the tests of learning. */
final class Examples {
  private Examples() {}

  static FloatMatrix gaussian(int rows, int columns, Random random) {
    FloatMatrix matrix = FloatMatrix.zeros(rows, columns);
    matrix.apply(zero -> random.nextGaussian());
    return matrix;
  }

  static Samples noise(int rows, int inputs, int classes, Random random) {
    return Samples.ofClasses(
        gaussian(rows, inputs, random), random.ints(rows, 0, classes).toArray(), classes);
  }

  /** Points whose class tells whether their coordinates differ in sign. */
  static Samples xor(int rows, long seed) {
    FloatMatrix points = gaussian(rows, 2, new Random(seed));
    int[] classes = new int[rows];
    Arrays.setAll(classes, i -> points.get(i, 0) * points.get(i, 1) < 0 ? 1 : 0);
    return Samples.ofClasses(points, classes, 2);
  }

  /** Sequences of uneven length, in which some steps have no target. */
  static List<Samples> sequences(int count, Random random) {
    List<Samples> sequences = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int steps = 1 + random.nextInt(6);
      sequences.add(
          Samples.ofClasses(gaussian(steps, 3, random), random.ints(steps, -1, 2).toArray(), 2));
    }
    return sequences;
  }

  /** Sequences whose last step asks for the sign of the first, with noise in between. */
  static List<Samples> lagged(int count, int steps, Random random) {
    List<Samples> sequences = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      FloatMatrix inputs = gaussian(steps, 2, random);
      inputs.setColumn(0, new double[steps]);
      inputs.set(0, 0, 2 * (i % 2) - 1);
      int[] classes = new int[steps];
      Arrays.fill(classes, -1);
      classes[steps - 1] = i % 2;
      sequences.add(Samples.ofClasses(inputs, classes, 2));
    }
    return sequences;
  }

  /** An LSTM with a peephole, wired by hand. */
  static WiredNetwork wiredMemory(int inputs) {
    Wiring wiring = Wiring.withInputs(inputs);
    Wiring.Units admit = wiring.add(3, Activation.SIGMOID);
    Wiring.Units keep = wiring.add(3, Activation.SIGMOID);
    Wiring.Units memory = wiring.add(3, Activation.LINEAR);
    Wiring.Units state = wiring.add(3, Activation.TANH);
    Wiring.Units output = wiring.add(2, Activation.SIGMOID);
    wiring.connect(wiring.inputs(), admit);
    wiring.connect(memory, keep);
    wiring.connect(output, admit);
    wiring.gate(wiring.connect(wiring.inputs(), memory), admit);
    wiring.gate(wiring.carry(memory, memory), keep);
    wiring.carry(memory, state);
    wiring.gate(wiring.connect(state, output), output.unit(1));
    return wiring.build(2, Cost.BINARY_CROSS_ENTROPY, 1);
  }
}
