package dev.tendril.engine.internal.procedure.learn;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.learn.Gcn;
import dev.tendril.algorithms.learn.History;
import dev.tendril.algorithms.learn.Metrics;
import dev.tendril.algorithms.learn.Training;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Node;

/** The procedure that trains a graph convolutional network, and one use of its settings. */
final class GcnProcedure {
  static final Parameter<EdgeChoice> EDGES =
      Parameter.predicates(
          "edges",
          "the edges to mix features along, in either direction; all their ends need the features");
  private static final Parameter<Argument.Key> WEIGHT = Subgraph.WEIGHT;
  private static final Parameter<Boolean> SIMPLE =
      Parameter.flag("simple", "changes nothing: loops and parallel edges never count here")
          .orElse("true");
  private static final Parameter<int[]> HIDDEN = NetworkProcedures.LAYERS.orElse("16");
  private static final Parameter<Double> DROPOUT =
      Parameter.number("dropout", 0, 1, "the share of each layer's inputs that a step leaves out")
          .orElse("0.5");
  static final Parameter<Boolean> NORMALIZE =
      Parameter.flag(
              "normalize",
              "divides each node's features by their sum, which suits counts of words; turn it off for measurements")
          .orElse("true");
  private static final Parameter<Integer> EPOCHS =
      Parameter.integer("epochs", 1, Integer.MAX_VALUE, "steps, each on the whole graph")
          .orElse("200");
  private static final Parameter<Double> LEARNING_RATE =
      NetworkProcedures.LEARNING_RATE.orElse("0.01");
  private static final Parameter<Double> L2 =
      Parameter.number(
              "l2", 0, Double.POSITIVE_INFINITY, "adds l2·‖w‖²/2 of the first layer to the loss")
          .orElse("0.0005");
  private static final Parameter<Long> SEED =
      Parameter.longInteger("seed", "sets the first weights and the dropout").orElse("0");

  static final Procedure GCN =
      Procedure.named(
              "ml.gcn",
              "Trains a graph convolutional network on the classes of `nodes` and the features of all, with Kipf and Welling's settings.")
          .takes(
              Features.NODES,
              Features.FEATURES,
              TrainingSet.TARGET,
              TrainingSet.INTO,
              EDGES,
              WEIGHT,
              SIMPLE)
          .takes(HIDDEN, DROPOUT, NORMALIZE, EPOCHS, LEARNING_RATE, L2, SEED)
          .yields(
              Field.integer("nodes"),
              Field.integer("epochs"),
              Field.real("loss"),
              Field.real("accuracy"))
          .writes()
          .runs(GcnProcedure::train);

  private GcnProcedure() {}

  /** Reads the graph, and refuses edges that would give the classes away. */
  static GraphFeatures graph(TrainingSet data, EdgeChoice edges) {
    Call call = data.call;
    int target = call.snapshot().predicateId(call.get(TrainingSet.TARGET));
    if (target != ABSENT
        && edges.selection().includes(target)
        && call.snapshot().edgeCount(target) > 0) {
      throw call.error(
          "The edges include the target, so the network would see the classes that it is to predict.");
    }
    GraphFeatures graph =
        new GraphFeatures(call, edges, call.find(WEIGHT), data.features, data.nodes);
    if (graph.width == 1 && call.get(NORMALIZE)) {
      call.warn("Normalising a single feature leaves only its sign. Pass normalize: false.");
    }
    return graph;
  }

  private static Output train(Call call) {
    TrainingSet data = TrainingSet.of(call);
    Classes classes = new Classes(data.targets(), data.nodes);
    if (classes.areTooMany()) {
      call.warn(
          "The %d nodes have %d classes. The target should be no quantity."
              .formatted(data.nodes.length, classes.labels.size()));
    }
    GraphFeatures graph = graph(data, call.get(EDGES));
    Gcn network =
        Gcn.of(graph.width, classes.labels.size())
            .hidden(call.get(HIDDEN))
            .dropout(call.get(DROPOUT))
            .normalize(call.get(NORMALIZE))
            .build(call.get(SEED));
    Training training =
        Training.adam()
            .epochs(call.get(EPOCHS))
            .learningRate(call.get(LEARNING_RATE))
            .l2(call.get(L2))
            .seed(call.get(SEED));
    History history =
        network.train(graph.withClasses(data.nodes, classes.indexes), training, call.execution());
    NetworkProcedures.warnIfRisen(history, call);
    Node weight =
        call.find(WEIGHT)
            .filter(key -> key.id() != ABSENT)
            .map(key -> call.snapshot().predicate(key.id()))
            .orElse(null);
    data.store(
        data.describe(network.withEdges(call.get(EDGES).text(), weight))
            .withLabels(classes.labels));
    double accuracy =
        Metrics.accuracy(
            classes.indexes, Metrics.classes(graph.predict(call, network, data.nodes)));
    return Output.of(
        row ->
            row.integer(data.nodes.length)
                .integer(history.epochs())
                .real(history.loss())
                .real(accuracy));
  }
}
