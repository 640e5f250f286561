package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.learn.Gcn;
import dev.tendril.algorithms.learn.Hopfield;
import dev.tendril.algorithms.learn.LinearModel;
import dev.tendril.algorithms.learn.Metrics;
import dev.tendril.algorithms.learn.Network;
import dev.tendril.algorithms.learn.Perceptron;
import dev.tendril.algorithms.learn.RecurrentNetwork;
import dev.tendril.algorithms.learn.WiredNetwork;
import dev.tendril.algorithms.matrix.DenseMatrix;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.RowWriter;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.procedure.input.PredictionTargets;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a stored model says of some nodes, and how that compares with their targets. */
final class Predictions {
  private final Call call;
  private final StoredModel stored;
  private final int[] nodes;

  /** A row for each node: the outputs, or the index of a label. */
  private final DenseMatrix values;

  /** A row for each node with the probability of each label, if the model gives any. */
  private @Nullable FloatMatrix probabilities;

  /** Takes nodes in node order, of which there must be some. */
  static Predictions of(Call call, StoredModel stored, int[] nodes) {
    if (stored.features().isEmpty()) {
      throw call.error("The model was stored without features, so it cannot be applied to nodes.");
    }
    if (stored.model() instanceof Gcn network) {
      return new Predictions(call, stored, nodes, network);
    }
    Features features = Features.of(call, stored.features());
    return new Predictions(
        call,
        stored,
        nodes,
        stored.model() instanceof LinearModel ? features.doubles(nodes) : features.floats(nodes));
  }

  private Predictions(Call call, StoredModel stored, int[] nodes, Gcn network) {
    this.call = call;
    this.stored = stored;
    this.nodes = nodes;
    values = decide(GraphFeatures.of(call, stored, nodes).predict(call, network, nodes));
  }

  /**
   * Predicts for {@code nodes} from {@code inputs} that have been read already, with a model that
   * needs no edges.
   */
  Predictions(Call call, StoredModel stored, int[] nodes, DenseMatrix inputs) {
    this.call = call;
    this.stored = stored;
    this.nodes = nodes;
    if (inputs.columns() != stored.model().inputs()) {
      throw call.error(
          "The model takes %d numbers, but the features of the node %s hold %d."
              .formatted(stored.model().inputs(), call.printNode(nodes[0]), inputs.columns()));
    }
    values =
        stored.model() instanceof LinearModel linear
            ? DoubleMatrix.vector(linear.predict(inputs))
            : predict((FloatMatrix) inputs);
  }

  private DenseMatrix predict(FloatMatrix inputs) {
    if (stored.model() instanceof Perceptron perceptron) {
      return indexes(Arrays.stream(perceptron.predict(inputs)));
    }
    if (stored.model() instanceof Hopfield memory) {
      float[] cue = new float[inputs.columns()];
      return indexes(
          IntStream.range(0, nodes.length)
              .map(
                  row -> {
                    call.checkCancelled();
                    inputs.copyRow(row, cue, 0);
                    return memory.nearest(cue);
                  }));
    }
    FloatMatrix outputs =
        stored.model() instanceof Network network
            ? network.predict(inputs, call.execution())
            : alongChains(inputs);
    return decide(outputs);
  }

  private DenseMatrix decide(FloatMatrix outputs) {
    if (stored.labels().isEmpty()) {
      return outputs;
    }
    // A network from Java may end in any activation.
    float[] row = new float[outputs.columns()];
    boolean shares = true;
    for (int i = 0; shares && i < outputs.rows(); i++) {
      outputs.copyRow(i, row, 0);
      shares = Math.abs(Floats.sum(row) - 1) < 1e-3 && row[Floats.indexOfMin(row)] >= 0;
    }
    probabilities = shares ? outputs : null;
    return indexes(Arrays.stream(Metrics.classes(outputs)));
  }

  /**
   * Returns a row for each node with the probability of each label, or throws if there are none.
   */
  FloatMatrix probabilities() {
    if (probabilities == null) {
      throw call.error(
          "Only a classifier that ends in a softmax gives probabilities, and this model does not.");
    }
    return probabilities;
  }

  /** Returns the index among the model's labels of a classifier's prediction. */
  int labelAt(int row) {
    return (int) values.get(row, 0);
  }

  private static DenseMatrix indexes(IntStream indexes) {
    return DoubleMatrix.vector(indexes.asDoubleStream().toArray());
  }

  private FloatMatrix alongChains(FloatMatrix inputs) {
    List<int[]> chains =
        stored
            .sequence()
            .map(predicate -> Chains.of(call, predicate, nodes))
            .orElseGet(
                () -> IntStream.range(0, nodes.length).mapToObj(i -> new int[] {i}).toList());
    int width = stored.model().outputs();
    float[] outputs = new float[Memory.arrayLength("The predictions", (long) nodes.length * width)];
    Execution alone = call.execution().withThreads(1);
    Workers.forEach(
        call.execution(),
        chains.size(),
        1,
        (from, to) -> {
          int[] chain = chains.get(from);
          FloatMatrix steps = Chains.rows(inputs, chain);
          FloatMatrix results =
              stored.model() instanceof RecurrentNetwork network
                  ? network.predict(steps, alone)
                  : ((WiredNetwork) stored.model()).predict(steps);
          for (int step = 0; step < chain.length; step++) {
            results.copyRow(step, outputs, chain[step] * width);
          }
        });
    return FloatMatrix.wrap(nodes.length, width, outputs);
  }

  Term at(int row) {
    if (!stored.labels().isEmpty()) {
      return stored.labels().get(labelAt(row));
    }
    return values.columns() == 1
        ? Literal.of(values.get(row, 0))
        : Literal.of(values.slice(row, row + 1, 0, values.columns()).toFloat().toArray());
  }

  private PredictionTargets targets() {
    return new PredictionTargets(
        call,
        stored.target().orElseThrow(() -> call.error("The model has no target to evaluate.")));
  }

  /** Along a sequence, a step may lack a target. */
  private int[] scoredRows(PredictionTargets targets) {
    targets.requireAny(nodes);
    return IntStream.range(0, nodes.length)
        .filter(row -> stored.sequence().isEmpty() || targets.has(nodes[row]))
        .toArray();
  }

  /** Returns what writes the accuracy of a classifier, or else r2, mse and mae. */
  Consumer<RowWriter> scores() {
    if (!stored.labels().isEmpty()) {
      double accuracy = evaluation().accuracy();
      return row -> row.real(accuracy);
    }
    if (values.columns() != 1) {
      throw call.error("Only a classifier, or a model with one output, can be evaluated.");
    }
    PredictionTargets targets = targets();
    int[] rows = scoredRows(targets);
    double[] truth = Arrays.stream(rows).mapToDouble(row -> targets.number(nodes[row])).toArray();
    double[] guesses = Arrays.stream(rows).mapToDouble(row -> values.get(row, 0)).toArray();
    return row ->
        row.real(Metrics.r2(truth, guesses))
            .real(Metrics.mse(truth, guesses))
            .real(Metrics.mae(truth, guesses));
  }

  /** Compares a classifier's predictions with the targets. */
  Evaluation evaluation() {
    PredictionTargets targets = targets();
    int[] rows = scoredRows(targets);
    FloatMatrix shares = probabilities;
    return new Evaluation(
        stored.labels(),
        Arrays.stream(rows).mapToObj(row -> targets.label(nodes[row])).toList(),
        Arrays.stream(rows).mapToObj(this::at).toList(),
        label -> {
          call.checkCancelled();
          return shares == null
              ? null
              : Arrays.stream(rows).mapToDouble(row -> shares.get(row, label)).toArray();
        });
  }
}
