package dev.tendril.engine.internal.procedure.learn;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.learn.Activation;
import dev.tendril.algorithms.learn.Cost;
import dev.tendril.algorithms.learn.CrossValidation;
import dev.tendril.algorithms.learn.Gcn;
import dev.tendril.algorithms.learn.LinearRegression;
import dev.tendril.algorithms.learn.Network;
import dev.tendril.algorithms.learn.Samples;
import dev.tendril.algorithms.learn.Standardizer;
import dev.tendril.algorithms.learn.Training;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The procedure that chooses a penalty by cross-validation, for a regression or a classifier. */
final class CrossValidationProcedure {
  private static final Parameter<double[]> ALPHAS =
      Parameter.plain(
              "alphas",
              "list of numbers",
              "the strengths of the penalty to try; without it, a range that suits the model and data",
              argument ->
                  argument.items().stream()
                      .mapToDouble(item -> item.number(0, Double.POSITIVE_INFINITY))
                      .toArray())
          .optional();
  private static final Parameter<Integer> FOLDS =
      Parameter.integer("folds", 2, Integer.MAX_VALUE, "earlier ones take the remainder")
          .orElse("5");
  private static final Parameter<Long> SEED =
      Parameter.longInteger(
              "seed", "shuffles the nodes; without it, a regression's folds are runs in node order")
          .optional();
  private static final Parameter<String> INTO =
      Parameter.objectName("into", "fits all the nodes with the best alpha, and stores that model")
          .optional();
  private static final Parameter<NetworkProcedures.Task> TASK =
      Parameter.choice(
              "task",
              NetworkProcedures.Task.class,
              "without it, `classify` if the target holds no numbers")
          .optional();
  private static final Parameter<int[]> HIDDEN =
      Parameter.plain(
              "hidden",
              "integer or list",
              "a classifier's hidden layers; without any it is logistic regression",
              NetworkProcedures::sizes)
          .optional();
  private static final Parameter<EdgeChoice> EDGES =
      Parameter.predicates("edges", "makes the classifier that of `ml.gcn`, on these edges")
          .optional();
  private static final Parameter<Integer> EPOCHS =
      Parameter.integer(
              "epochs",
              1,
              Integer.MAX_VALUE,
              "a classifier's passes; without it, 100, or 200 with `edges`")
          .optional();
  private static final Parameter<Double> LEARNING_RATE =
      Parameter.number(
              "learningRate", 0, Double.POSITIVE_INFINITY, "the size of a classifier's steps")
          .orElse("0.01");

  private static final int LINEAR_ALPHAS = 20;
  private static final int VALUES_PEEKED_AT = 100;

  static final Procedure CROSS_VALIDATE =
      Procedure.named(
              "ml.crossValidate",
              "The held-out error of each alpha, averaged over the folds. For a classifier, alpha is `l2`, and it yields alpha, accuracy, f1 and logLoss; the least logLoss is the best.")
          .takes(Features.NODES, Features.FEATURES, TrainingSet.TARGET, ALPHAS, FOLDS, SEED)
          .takes(LinearProcedures.SETTINGS)
          .takes(INTO, TASK, HIDDEN, EDGES, GcnProcedure.NORMALIZE, EPOCHS, LEARNING_RATE)
          .yields(Field.real("alpha"), Field.real("mse"))
          .yieldsWhen(
              CrossValidationProcedure::classifies,
              Field.real("alpha"),
              Field.real("accuracy"),
              Field.real("f1"),
              Field.real("logLoss"))
          .writesWith(INTO)
          .runs(
              call ->
                  classifies(call)
                      ? classify(TrainingSet.of(call))
                      : regress(TrainingSet.of(call)));

  private CrossValidationProcedure() {}

  private static boolean classifies(Call call) {
    return call.find(TASK)
        .map(task -> task == NetworkProcedures.Task.CLASSIFY)
        .orElseGet(
            () ->
                call.find(HIDDEN).isPresent()
                    || call.find(EDGES).isPresent()
                    || holdsNoNumbers(call));
  }

  /**
   * The columns are settled before the nodes are known, so this looks at the store's first values.
   */
  private static boolean holdsNoNumbers(Call call) {
    Snapshot snapshot = call.snapshot();
    int target = snapshot.predicateId(call.get(TrainingSet.TARGET));
    if (target == ABSENT) {
      return false;
    }
    Rows values = snapshot.values(Selection.of(target), Direction.OUT);
    return IntStream.iterate(
            values.nextRow(0),
            node -> node < snapshot.nodeLimit(),
            node -> values.nextRow(node + 1))
        .filter(node -> values.moveTo(node) > 0)
        .limit(VALUES_PEEKED_AT)
        .noneMatch(
            node ->
                Literal.typed(snapshot.literal(values.get(0)).text(), Vocabulary.DOUBLE)
                    .number()
                    .isPresent());
  }

  private static Output regress(TrainingSet data) {
    Call call = data.call;
    if (call.find(HIDDEN).isPresent()
        || call.find(EDGES).isPresent()
        || call.find(EPOCHS).isPresent()) {
      throw call.error("'hidden', 'edges' and 'epochs' are for classifiers. Pass task: classify.");
    }
    LinearRegression regression =
        LinearProcedures.regression(data, data.features.doubles(data.nodes));
    call.find(SEED).ifPresent(regression::shuffleFolds);
    double[] alphas =
        call.find(ALPHAS).orElseGet(() -> regression.alphas(LINEAR_ALPHAS, call.execution()));
    List<LinearRegression.Score> scores =
        regression.crossValidate(alphas, call.get(FOLDS), call.execution());
    scores.forEach(score -> LinearProcedures.warnUnless(score.converged(), score.alpha(), call));
    if (call.find(INTO).isPresent()) {
      double alpha = best(call, alphas, i -> scores.get(i).mse());
      LinearRegression.Fit fit = regression.alpha(alpha).run(call.execution());
      LinearProcedures.warnUnless(fit.history().converged(), alpha, call);
      data.store(call.get(INTO), data.describe(fit.model()));
    }
    return Output.each(
        scores.iterator(), (score, row) -> row.real(score.alpha()).real(score.mse()));
  }

  private static double best(Call call, double[] alphas, IntToDoubleFunction error) {
    return IntStream.range(0, alphas.length)
        .boxed()
        .min(Comparator.comparingDouble(error::applyAsDouble))
        .map(i -> alphas[i])
        .orElseThrow(() -> call.error("'alphas' is empty, so there is no best fit to store."));
  }

  /** A classifier that has learnt from some of the training set's rows. */
  private record Fitted(StoredModel stored, Function<int[], FloatMatrix> probabilities) {}

  private interface Learner {
    Fitted fit(int[] rows, Training training);
  }

  private static Output classify(TrainingSet data) {
    Call call = data.call;
    Classes classes = new Classes(data.targets(), data.nodes);
    if (classes.areTooMany()) {
      call.warn(
          "The %d nodes have %d classes. If the target is a quantity, pass task: regress."
              .formatted(data.nodes.length, classes.labels.size()));
    }
    long seed = call.find(SEED).orElse(0L);
    CrossValidation folds = CrossValidation.of(classes.indexes, call.get(FOLDS), seed);
    boolean onGraph = call.find(EDGES).isPresent();
    Learner learner = onGraph ? onGraph(data, classes, seed) : onFeatures(data, classes, seed);
    Training training =
        Training.adam()
            .epochs(call.find(EPOCHS).orElse(onGraph ? 200 : 100))
            .learningRate(call.get(LEARNING_RATE))
            .seed(seed);
    double[] alphas = call.find(ALPHAS).orElse(new double[] {0.1, 0.01, 0.001, 0.0001, 0.00001});
    List<CrossValidation.Score> scores = new ArrayList<>();
    for (double alpha : alphas) {
      scores.add(
          folds.score(
              (trained, heldOut) ->
                  learner.fit(trained, training.l2(alpha)).probabilities().apply(heldOut)));
    }
    if (call.find(INTO).isPresent()) {
      training.l2(best(call, alphas, i -> scores.get(i).logLoss()));
      data.store(
          call.get(INTO),
          learner
              .fit(IntStream.range(0, data.nodes.length).toArray(), training)
              .stored()
              .withLabels(classes.labels));
    }
    return Output.indexed(
        alphas.length,
        (i, row) ->
            row.real(alphas[i])
                .real(scores.get(i).accuracy())
                .real(scores.get(i).f1())
                .real(scores.get(i).logLoss()));
  }

  private static Learner onFeatures(TrainingSet data, Classes classes, long seed) {
    Call call = data.call;
    FloatMatrix inputs = data.features.floats(data.nodes);
    Memory.require(call.execution(), "A fold", 4.0 * inputs.rows() * inputs.columns());
    Network.Builder layers = Network.withInputs(inputs.columns());
    Arrays.stream(call.find(HIDDEN).orElse(new int[0]))
        .forEach(units -> layers.layer(units, Activation.RELU));
    layers.layer(classes.labels.size(), Activation.SOFTMAX);
    return (rows, training) -> {
      Network network = layers.build(Cost.CROSS_ENTROPY, seed);
      FloatMatrix own = Chains.rows(inputs, rows);
      // Measured on the fold's own rows, so that nothing of the held-out ones leaks in.
      Standardizer scaling =
          call.get(LinearProcedures.STANDARDIZE) ? Standardizer.fitAndApply(own) : null;
      network.train(
          Samples.ofClasses(own, pick(classes.indexes, rows), classes.labels.size()),
          training,
          call.execution());
      if (scaling != null) {
        scaling.foldIntoInputs(network);
      }
      return new Fitted(
          data.describe(network),
          held -> network.predict(Chains.rows(inputs, held), call.execution()));
    };
  }

  private static Learner onGraph(TrainingSet data, Classes classes, long seed) {
    Call call = data.call;
    if (call.get(LinearProcedures.STANDARDIZE)) {
      throw call.error("A classifier with 'edges' takes 'normalize', not 'standardize'.");
    }
    GraphFeatures graph = GcnProcedure.graph(data, call.get(EDGES));
    Gcn.Builder layers =
        Gcn.of(graph.width, classes.labels.size()).normalize(call.get(GcnProcedure.NORMALIZE));
    call.find(HIDDEN).ifPresent(layers::hidden);
    return (rows, training) -> {
      Gcn network = layers.build(seed);
      network.train(
          graph.withClasses(pick(data.nodes, rows), pick(classes.indexes, rows)),
          training,
          call.execution());
      return new Fitted(
          data.describe(network.withEdges(call.get(EDGES).text(), null)),
          held -> graph.predict(call, network, pick(data.nodes, held)));
    };
  }

  private static int[] pick(int[] values, int[] indexes) {
    return Arrays.stream(indexes).map(index -> values[index]).toArray();
  }
}
