package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.algorithms.learn.LinearModel;
import dev.tendril.algorithms.learn.Model;
import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.procedure.input.PredictionTargets;
import dev.tendril.engine.internal.stored.ModelCodec;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.ObjectNamespace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The nodes, features and target that a training call names. */
final class TrainingSet {
  static final Parameter<Node> TARGET = Parameter.property("target", "what is to be predicted");
  static final Parameter<String> INTO =
      Parameter.objectName("into", "stores the model under this name, in place of any other");

  final Call call;
  final int[] nodes;
  final Features features;

  private final Optional<Node> target;

  TrainingSet(Call call, Optional<Node> target) {
    this.call = call;
    this.target = target;
    nodes = nodesOf(call);
    Features named = call.get(Features.FEATURES);
    features = target.map(named::without).orElse(named);
    if (features.properties().isEmpty()) {
      throw call.error("The target is the only feature.");
    }
  }

  static TrainingSet of(Call call) {
    return new TrainingSet(call, Optional.of(call.get(TARGET)));
  }

  /** Returns the call's nodes in node order, of which there must be some. */
  static int[] nodesOf(Call call) {
    int[] nodes = Features.inNodeOrder(call.get(Features.NODES));
    if (nodes.length == 0) {
      throw call.error("The argument 'nodes' gives no nodes.");
    }
    return nodes;
  }

  PredictionTargets targets() {
    return new PredictionTargets(call, target.orElseThrow());
  }

  double[] numbers() {
    return Arrays.stream(nodes).mapToDouble(targets()::number).toArray();
  }

  StoredModel describe(Model model) {
    return new StoredModel(
        model,
        features.properties(),
        model instanceof LinearModel ? features.columnNames(nodes[0]) : List.of(),
        target,
        List.of(),
        Optional.empty());
  }

  void store(StoredModel model) {
    store(call.get(INTO), model);
  }

  void store(String name, StoredModel model) {
    ObjectNamespace.MODELS.put(call.edit(), name, ModelCodec.encode(model));
  }
}
