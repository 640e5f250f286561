package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Units connected in any way, where a unit may gate connections: see {@link Wiring}. It learns by
 * back-propagation through time, and without feedback each sample is a sequence of one step. The
 * weights are those of the connections in the order they were made, and then the biases.
 */
public final class WiredNetwork extends NeuralNetwork<List<Samples>> {
  // A connection is four numbers. Its gate is -1 if it has none, and its weight's index if fixed.
  static final int SOURCE = 0;
  static final int TARGET = 1;
  static final int GATE = 2;
  static final int WEIGHT = 3;
  static final int FIELDS = 4;

  private static final int SEQUENCES_PER_TASK = 8;

  private final int inputs;
  private final int outputs;
  private final int units;
  private final List<Activation> activations;
  private final int[] links;

  /** Where each unit's incoming connections stand among the links. */
  private final int[][] incoming;

  WiredNetwork(
      int inputs, int outputs, List<Activation> activations, int[] links, Cost cost, long seed) {
    super(new float[][] {{}, new float[activations.size()]}, cost);
    this.inputs = inputs;
    this.outputs = outputs;
    this.activations = List.copyOf(activations);
    this.links = links;
    Checks.atLeast(1, inputs, "The number of inputs");
    units = ModelChecks.length((long) inputs + activations.size(), 64);
    Checks.that(
        outputs >= 1 && outputs <= activations.size(),
        "The number of outputs must lie between 1 and the number of units",
        outputs);
    Checks.that(
        !activations.contains(Activation.SOFTMAX),
        "An activation must work on one unit",
        "softmax");
    Checks.that(
        Set.copyOf(activations.subList(activations.size() - outputs, activations.size())).size()
            == 1,
        "The outputs' activation must be the same",
        "mixed");
    Checks.that(
        links.length % FIELDS == 0, "The connections' length must divide by 4", links.length);
    List<IntArrayList> lists = Stream.generate(IntArrayList::new).limit(units).toList();
    int weights = 0;
    for (int at = 0; at < links.length; at += FIELDS) {
      requireUnit(links[at + SOURCE], 0, "source");
      requireUnit(links[at + GATE], -1, "gate");
      requireUnit(links[at + TARGET], inputs, "target");
      lists.get(links[at + TARGET]).add(at);
      if (links[at + WEIGHT] != -1) {
        Checks.that(
            links[at + WEIGHT] == weights,
            "The next weight must be " + weights,
            links[at + WEIGHT]);
        weights++;
      }
    }
    incoming = lists.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    blocks[0] = draw(weights, 2 + 2L * weights / activations.size(), new Random(seed));
  }

  private void requireUnit(int unit, int least, String role) {
    if (unit < least || unit >= units) {
      throw new BadArgumentException("Unit %d cannot be a connection's %s.".formatted(unit, role));
    }
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int outputs() {
    return outputs;
  }

  /** Returns a row of outputs for each step of one sequence. */
  public FloatMatrix predict(FloatMatrix steps) {
    ModelChecks.requireInputs(inputs, steps.columns());
    Trace trace = new Trace(widened(), steps, Execution.defaults());
    return DoubleMatrix.wrap(steps.rows() + 1, units, trace.values)
        .slice(1, steps.rows() + 1, units - outputs, units)
        .toFloat();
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
              double total = 0;
              for (Samples sequence : sequences) {
                Trace trace = new Trace(weights, sequence.inputs(), execution);
                total += trace.cost(sequence);
                if (gradient != null) {
                  trace.addGradient(gradient);
                }
              }
              return total;
            }));
  }

  /** Every unit at every step of a sequence, after a row of zeros for the time before it. */
  private final class Trace {
    private final double[][] weights;
    private final double[] sums;
    private final double[] values;
    private final double[] bySum;

    Trace(double[][] weights, FloatMatrix steps, Execution execution) {
      this.weights = weights;
      sums = new double[ModelChecks.length((steps.rows() + 1L) * units, 4 * Double.BYTES)];
      values = new double[sums.length];
      bySum = new double[sums.length];
      for (int step = 0, now = units; step < steps.rows(); step++, now += units) {
        execution.monitor().checkCancelled();
        for (int unit = 0; unit < inputs; unit++) {
          values[now + unit] = steps.get(step, unit);
        }
        for (int unit = inputs; unit < units; unit++) {
          double sum = weights[1][unit - inputs];
          for (int link : incoming[unit]) {
            sum += weight(link) * gain(link, now) * values[seen(link, SOURCE, now)];
          }
          sums[now + unit] = sum;
          values[now + unit] = activations.get(unit - inputs).at(sum);
        }
      }
    }

    /** Returns where the value of a connection's source or gate stands, as its target sees it. */
    private int seen(int link, int field, int now) {
      int unit = links[link + field];
      return unit < links[link + TARGET] ? now + unit : now - units + unit;
    }

    private double weight(int link) {
      return links[link + WEIGHT] < 0 ? 1 : weights[0][links[link + WEIGHT]];
    }

    private double gain(int link, int now) {
      return links[link + GATE] < 0 ? 1 : values[seen(link, GATE, now)];
    }

    double cost(Samples sequence) {
      OutputLayer head = new OutputLayer(outputs, activations.get(activations.size() - 1), cost);
      double total = 0;
      for (int step = 0; step < sequence.count(); step++) {
        if (sequence.hasTarget(step)) {
          int at = (step + 2) * units - outputs;
          System.arraycopy(sums, at, head.sums, 0, outputs);
          total += head.cost(sequence, step);
          System.arraycopy(head.gradient, 0, bySum, at, outputs);
        }
      }
      return total;
    }

    void addGradient(double[][] gradient) {
      double[] byValue = new double[values.length];
      for (int now = values.length - units; now > 0; now -= units) {
        for (int unit = units - 1; unit >= inputs; unit--) {
          double slope = activations.get(unit - inputs).slope(sums[now + unit]);
          double delta = bySum[now + unit] + byValue[now + unit] * slope;
          gradient[1][unit - inputs] += delta;
          for (int link : incoming[unit]) {
            int source = seen(link, SOURCE, now);
            byValue[source] += delta * weight(link) * gain(link, now);
            if (links[link + GATE] >= 0) {
              byValue[seen(link, GATE, now)] += delta * weight(link) * values[source];
            }
            if (links[link + WEIGHT] >= 0) {
              gradient[0][links[link + WEIGHT]] += delta * gain(link, now) * values[source];
            }
          }
        }
      }
    }
  }

  @Override
  void describe(JsonFields json) {
    json.put("kind", "wired")
        .put("inputs", inputs)
        .put("outputs", outputs)
        .put("activations", activations.stream().map(Activation::name).toList())
        .put("connections", links)
        .put("cost", cost.name());
  }

  static WiredNetwork read(JsonFields json, List<Activation> own) {
    return new WiredNetwork(
        json.integer("inputs"),
        json.integer("outputs"),
        json.texts("activations").stream().map(name -> Activation.named(name, own)).toList(),
        json.integers("connections"),
        ModelChecks.constant(Cost.class, json.text("cost")),
        0);
  }
}
