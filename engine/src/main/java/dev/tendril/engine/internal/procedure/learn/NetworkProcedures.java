package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.algorithms.learn.Activation;
import dev.tendril.algorithms.learn.Cost;
import dev.tendril.algorithms.learn.History;
import dev.tendril.algorithms.learn.Network;
import dev.tendril.algorithms.learn.NeuralNetwork;
import dev.tendril.algorithms.learn.RecurrentNetwork;
import dev.tendril.algorithms.learn.Samples;
import dev.tendril.algorithms.learn.Standardizer;
import dev.tendril.algorithms.learn.Training;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.RowWriter;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.procedure.input.PredictionTargets;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.Spelling;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** The procedures that train neural networks. */
final class NetworkProcedures {
  enum Task {
    CLASSIFY,
    REGRESS
  }

  private enum Optimizer {
    ADAM,
    SGD
  }

  private static final Parameter<Task> TASK =
      Parameter.choice("task", Task.class, "whether the target is a class or a number")
          .orElse("classify");
  static final Parameter<int[]> LAYERS =
      Parameter.plain(
              "hidden",
              "integer or list",
              "the units of each hidden layer",
              NetworkProcedures::sizes)
          .orElse("128");
  private static final Parameter<Integer> UNITS =
      Parameter.plain("hidden", "integer", "the recurrent units", NetworkProcedures::oneSize)
          .orElse("32");
  private static final List<String> ACTIVATIONS =
      Activation.builtIn().stream().map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
  private static final Parameter<Activation> ACTIVATION =
      Parameter.plain(
              "activation",
              Spelling.either(Activation.builtIn().stream().map(Activation::name).toList()),
              "that of the hidden layers",
              argument -> Activation.builtIn().get(argument.choice(ACTIVATIONS)))
          .orElse("relu");
  private static final Parameter<RecurrentNetwork.Cell> CELL =
      Parameter.choice("cell", RecurrentNetwork.Cell.class, "the kind of unit").orElse("lstm");
  private static final Parameter<Node> SEQUENCE =
      Parameter.property("sequence", "the predicate that leads from each step to the next");
  private static final Parameter<Integer> WINDOW =
      Parameter.integer(
              "window", 1, Integer.MAX_VALUE, "trains on pieces of so many steps, not whole chains")
          .optional();
  private static final Parameter<Optimizer> OPTIMIZER =
      Parameter.choice("optimizer", Optimizer.class, "`sgd` has a momentum of 0.9").orElse("adam");
  private static final Parameter<Integer> EPOCHS =
      Parameter.integer("epochs", 1, Integer.MAX_VALUE, "passes over the nodes").orElse("100");
  private static final Parameter<Integer> BATCH =
      Parameter.integer("batch", 1, Integer.MAX_VALUE, "nodes or chains in one step").orElse("32");
  static final Parameter<Double> LEARNING_RATE =
      Parameter.number("learningRate", 0, Double.POSITIVE_INFINITY, "the size of a step")
          .orElse("0.001");
  private static final Parameter<Double> L2 =
      Parameter.number("l2", 0, Double.POSITIVE_INFINITY, "adds l2·‖w‖²/2 to the loss").orElse("0");
  private static final Parameter<Boolean> STANDARDIZE =
      Parameter.flag(
              "standardize",
              "trains on standardized features and numeric targets; the model works in original units")
          .orElse("false");
  private static final Parameter<Long> SEED =
      Parameter.longInteger("seed", "sets the first weights and the order of the nodes")
          .orElse("0");

  static final List<Procedure> ALL =
      List.of(
          declare(
              "ml.network",
              "Trains a feed-forward network. To regress, it yields r2, mse and mae for accuracy.",
              List.of(LAYERS, ACTIVATION),
              call -> new NetworkProcedures(call, false).feedForward()),
          declare(
              "ml.recurrent",
              "Trains a recurrent network along chains of nodes, where a step may lack a target. Yields as `ml.network` does.",
              List.of(SEQUENCE, CELL, UNITS, WINDOW),
              call -> new NetworkProcedures(call, true).recurrent()));

  private final Call call;
  private final TrainingSet data;
  private final boolean classifies;
  private final List<Term> labels = new ArrayList<>();
  private final Samples samples;
  private final List<Consumer<NeuralNetwork<?>>> toOriginalUnits = new ArrayList<>();

  private NetworkProcedures(Call call, boolean allowsGaps) {
    this.call = call;
    data = TrainingSet.of(call);
    classifies = call.get(TASK) == Task.CLASSIFY;
    FloatMatrix inputs = data.features.floats(data.nodes);
    PredictionTargets targets = data.targets();
    targets.requireAny(data.nodes);
    IntPredicate skipped = node -> allowsGaps && !targets.has(node);
    samples = classifies ? classes(inputs, targets, skipped) : numbers(inputs, targets, skipped);
    if (call.get(STANDARDIZE)) {
      toOriginalUnits.add(Standardizer.fitAndApply(samples.inputs())::foldIntoInputs);
      if (!classifies) {
        toOriginalUnits.add(Standardizer.fitAndApply(samples.targets())::foldIntoOutputs);
      }
    }
  }

  private static Procedure declare(
      String name, String help, List<Parameter<?>> shape, Function<Call, Output> body) {
    Field nodes = Field.integer("nodes");
    Field epochs = Field.integer("epochs");
    Field loss = Field.real("loss");
    return Procedure.named(name, help)
        .takes(Features.NODES, Features.FEATURES, TrainingSet.TARGET, TrainingSet.INTO, TASK)
        .takes(shape)
        .takes(OPTIMIZER, EPOCHS, BATCH, LEARNING_RATE, L2, STANDARDIZE, SEED)
        .yields(nodes, epochs, loss, Field.real("accuracy"))
        .yieldsWhen(
            call -> call.get(TASK) == Task.REGRESS,
            nodes,
            epochs,
            loss,
            Field.real("r2"),
            Field.real("mse"),
            Field.real("mae"))
        .writes()
        .runs(body);
  }

  static int[] sizes(Argument argument) {
    return (argument.isList() ? argument.items() : List.of(argument))
        .stream().mapToInt(item -> (int) item.integer(1, Integer.MAX_VALUE)).toArray();
  }

  private static int oneSize(Argument argument) {
    int[] sizes = sizes(argument);
    if (sizes.length != 1) {
      throw argument.expected("the size of one layer");
    }
    return sizes[0];
  }

  private Samples classes(FloatMatrix inputs, PredictionTargets targets, IntPredicate skipped) {
    Classes classes = new Classes(targets, data.nodes, skipped);
    labels.addAll(classes.labels);
    if (classes.areTooMany()) {
      call.warn(
          "The %d nodes have %d classes. If the target is a quantity, pass task: regress."
              .formatted(data.nodes.length, labels.size()));
    }
    return Samples.ofClasses(inputs, classes.indexes, labels.size());
  }

  private Samples numbers(FloatMatrix inputs, PredictionTargets targets, IntPredicate skipped) {
    double[] numbers =
        Arrays.stream(data.nodes)
            .mapToDouble(node -> skipped.test(node) ? Double.NaN : targets.number(node))
            .toArray();
    return new Samples(inputs, DoubleMatrix.vector(numbers).toFloat());
  }

  private Activation output() {
    return classifies ? Activation.SOFTMAX : Activation.LINEAR;
  }

  private Cost cost() {
    return classifies ? Cost.CROSS_ENTROPY : Cost.SQUARED;
  }

  private Output feedForward() {
    Network.Builder layers = Network.withInputs(samples.inputs().columns());
    Arrays.stream(call.get(LAYERS)).forEach(units -> layers.layer(units, call.get(ACTIVATION)));
    Network network =
        layers.layer(samples.targets().columns(), output()).build(cost(), call.get(SEED));
    return train(network, samples, data.describe(network));
  }

  private Output recurrent() {
    int window = call.find(WINDOW).orElse(Integer.MAX_VALUE);
    List<Samples> sequences = new ArrayList<>();
    for (int[] chain : Chains.of(call, call.get(SEQUENCE), data.nodes)) {
      Samples whole =
          new Samples(Chains.rows(samples.inputs(), chain), Chains.rows(samples.targets(), chain));
      for (long from = 0; from < chain.length; from += window) {
        sequences.add(whole.slice((int) from, (int) Math.min(chain.length, from + window)));
      }
    }
    RecurrentNetwork network =
        RecurrentNetwork.of(
            call.get(CELL),
            samples.inputs().columns(),
            call.get(UNITS),
            samples.targets().columns(),
            output(),
            cost(),
            call.get(SEED));
    return train(network, sequences, data.describe(network).withSequence(call.get(SEQUENCE)));
  }

  static void warnIfRisen(History history, Call call) {
    if (history.loss() > 2 * history.losses().get(0)) {
      call.warn("The training did not converge: its loss rose. Lower 'learningRate'.");
    }
  }

  private <D> Output train(NeuralNetwork<D> network, D examples, StoredModel described) {
    Training training =
        (call.get(OPTIMIZER) == Optimizer.ADAM ? Training.adam() : Training.sgd(0.9))
            .epochs(call.get(EPOCHS))
            .batch(call.get(BATCH))
            .learningRate(call.get(LEARNING_RATE))
            .l2(call.get(L2))
            .seed(call.get(SEED));
    History history = network.train(examples, training, call.execution());
    warnIfRisen(history, call);
    toOriginalUnits.forEach(fold -> fold.accept(network));
    StoredModel stored = described.withLabels(labels);
    FloatMatrix inputs =
        call.get(STANDARDIZE) ? data.features.floats(data.nodes) : samples.inputs();
    Consumer<RowWriter> scores = new Predictions(call, stored, data.nodes, inputs).scores();
    data.store(stored);
    return Output.of(
        row ->
            scores.accept(
                row.integer(data.nodes.length).integer(history.epochs()).real(history.loss())));
  }
}
