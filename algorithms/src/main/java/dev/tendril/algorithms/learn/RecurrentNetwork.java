package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * One recurrent layer, and an output at every step. It starts each sequence from a state of zeros,
 * and learns by back-propagation through the whole of it.
 *
 * <p>The weights are an (inputs + hidden) × gates matrix and its biases, and then a hidden ×
 * outputs matrix and its biases. An LSTM has four gates per unit, in runs of input, forget, output
 * and candidate; an Elman network has one.
 */
public final class RecurrentNetwork extends NeuralNetwork<List<Samples>> {
  /** The kind of recurrent unit. */
  public enum Cell {
    /** Long short-term memory with a forget gate (Gers, Schmidhuber and Cummins, 2000). */
    LSTM,
    /** A tanh layer that also reads its own last outputs (Elman, 1990). */
    ELMAN
  }

  private static final int SEQUENCES_PER_TASK = 18;

  final Cell cell;
  final int hidden;
  private final int inputs;
  private final Activation output;

  private RecurrentNetwork(
      Cell cell, int inputs, int hidden, Activation output, Cost cost, float[][] blocks) {
    super(blocks, cost);
    this.cell = cell;
    this.inputs = inputs;
    this.hidden = hidden;
    this.output = output;
  }

  /** Returns a network with random weights. */
  public static RecurrentNetwork of(
      Cell cell, int inputs, int hidden, int outputs, Activation output, Cost cost, long seed) {
    Checks.atLeast(1, Math.min(inputs, Math.min(hidden, outputs)), "The size of a layer");
    Random random = new Random(seed);
    int gates = ModelChecks.length((cell == Cell.LSTM ? 4L : 1L) * hidden, Float.BYTES);
    float[][] blocks = {
      draw(((long) inputs + hidden) * gates, inputs + 2L * hidden, random),
      new float[gates],
      draw((long) hidden * outputs, (long) hidden + outputs, random),
      new float[outputs]
    };
    // Memories start out lasting from a few steps to a hundred, or long lags would leave no
    // gradient.
    for (int unit = 0; cell == Cell.LSTM && unit < hidden; unit++) {
      blocks[1][hidden + unit] = 1 + 4f * unit / hidden;
      blocks[1][unit] = 1 - blocks[1][hidden + unit];
    }
    return new RecurrentNetwork(cell, inputs, hidden, output, cost, blocks);
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int outputs() {
    return blocks[3].length;
  }

  /** Returns a row of outputs for each step of one sequence. */
  public FloatMatrix predict(FloatMatrix steps) {
    return predict(steps, Execution.defaults());
  }

  public FloatMatrix predict(FloatMatrix steps, Execution execution) {
    ModelChecks.requireInputs(inputs, steps.columns());
    return new RecurrentPass(this, widened(), List.of(steps), execution).predictions();
  }

  OutputLayer head() {
    return new OutputLayer(outputs(), output, cost);
  }

  @Override
  Objective objective(List<Samples> data, Execution execution) {
    return new SequenceObjective(
        this,
        data,
        SequenceObjective.inGroups(
            SEQUENCES_PER_TASK,
            execution,
            (weights, sequences, gradient) -> {
              List<Samples> longestFirst =
                  sequences.stream().sorted(Comparator.comparingInt(s -> -s.count())).toList();
              List<FloatMatrix> steps = longestFirst.stream().map(Samples::inputs).toList();
              RecurrentPass pass = new RecurrentPass(this, weights, steps, execution);
              double total = pass.cost(longestFirst);
              if (gradient != null) {
                pass.addGradient(gradient);
              }
              return total;
            }));
  }

  @Override
  void describe(JsonFields json) {
    json.put("kind", "recurrent")
        .put("cell", cell.name())
        .put("inputs", inputs)
        .put("hidden", hidden)
        .put("outputs", outputs())
        .put("activation", output.name())
        .put("cost", cost.name());
  }

  static RecurrentNetwork read(JsonFields json, List<Activation> own) {
    return of(
        ModelChecks.constant(Cell.class, json.text("cell")),
        json.integer("inputs"),
        json.integer("hidden"),
        json.integer("outputs"),
        Activation.named(json.text("activation"), own),
        ModelChecks.constant(Cost.class, json.text("cost")),
        0);
  }
}
