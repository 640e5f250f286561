package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.stored.ModelCodec;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.internal.ObjectNamespace;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The procedures that use, list and drop stored models of any kind. */
public final class ModelProcedures {
  static final Parameter<String> MODEL = Parameter.objectName("model", "a stored model");

  private static final Parameter<Boolean> PER_LABEL =
      Parameter.flag("perLabel", "yields label, accuracy for each of a classifier's true labels")
          .orElse("false");
  private static final Parameter<Boolean> DETAILED =
      Parameter.flag(
              "detailed",
              "adds a classifier's precision, recall, f1 and auc: each label's against the rest, or their means")
          .orElse("false");
  private static final Parameter<Boolean> CONFUSION =
      Parameter.flag(
              "confusion", "yields actual, predicted, count for each pair of labels that occurs")
          .orElse("false");
  private static final Parameter<Boolean> PROBABILITY =
      Parameter.flag("probability", "adds the probability that a classifier gives its prediction")
          .orElse("false");
  private static final Parameter<Boolean> EACH_LABEL =
      Parameter.flag(
              "perLabel", "yields node, label, probability for each of a classifier's labels")
          .orElse("false");
  private static final Field NODE = Field.node("node");
  private static final Field LABEL = Field.value("label");
  private static final Field ACCURACY = Field.real("accuracy");

  private ModelProcedures() {}

  /** Returns the whole family. */
  public static List<Procedure> all() {
    return Stream.of(
            LinearProcedures.ALL,
            NetworkProcedures.ALL,
            List.of(
                GcnProcedure.GCN, SplitProcedure.SPLIT, CrossValidationProcedure.CROSS_VALIDATE),
            UnsupervisedProcedures.ALL,
            OWN)
        .flatMap(List::stream)
        .toList();
  }

  private static final List<Procedure> OWN =
      List.of(
          Procedure.named("ml.predict", "A model's number or label for each node, in node order.")
              .takes(MODEL, Features.NODES, PROBABILITY, EACH_LABEL)
              .yields(NODE, Field.value("prediction"))
              .yieldsWhen(
                  call -> call.get(PROBABILITY),
                  NODE,
                  Field.value("prediction"),
                  Field.real("probability"))
              .yieldsWhen(call -> call.get(EACH_LABEL), NODE, LABEL, Field.real("probability"))
              .runs(ModelProcedures::predict),
          Procedure.named(
                  "ml.evaluate",
                  "Compares predictions with the nodes' targets. A classifier yields accuracy instead.")
              .takes(MODEL, Features.NODES, PER_LABEL, DETAILED, CONFUSION)
              .yields(Field.real("r2"), Field.real("mse"), Field.real("mae"))
              .yieldsWhen(call -> outline(call, call.get(MODEL)).classifies(), ACCURACY)
              .yieldsWhen(call -> call.get(DETAILED), withDetails(ACCURACY))
              .yieldsWhen(call -> call.get(PER_LABEL), LABEL, ACCURACY)
              .yieldsWhen(
                  call -> call.get(PER_LABEL) && call.get(DETAILED), withDetails(LABEL, ACCURACY))
              .yieldsWhen(
                  call -> call.get(CONFUSION),
                  Field.value("actual"),
                  Field.value("predicted"),
                  Field.integer("count"))
              .runs(ModelProcedures::evaluate),
          Procedure.named("ml.models", "Lists the stored models, with the number of their weights.")
              .yields(
                  Field.value("name"),
                  Field.value("kind"),
                  Field.integer("weights"),
                  Field.value("features"),
                  Field.value("target"))
              .runs(ModelProcedures::list),
          Procedure.dropping("ml.drop", ObjectNamespace.MODELS, MODEL));

  private static Field[] withDetails(Field... first) {
    return Stream.concat(
            Stream.of(first),
            Stream.of(
                Field.real("precision"),
                Field.real("recall"),
                Field.real("f1"),
                Field.value("auc")))
        .toArray(Field[]::new);
  }

  static StoredModel read(Call call) {
    return ModelCodec.decode(call.stored(ObjectNamespace.MODELS, call.get(MODEL)));
  }

  private static ModelCodec.Outline outline(Call call, String name) {
    return ModelCodec.outline(call.stored(ObjectNamespace.MODELS, name));
  }

  private static Output predict(Call call) {
    StoredModel stored = read(call);
    int[] nodes = Features.inNodeOrder(call.get(Features.NODES));
    if (nodes.length == 0) {
      return Output.NONE;
    }
    Predictions predictions = Predictions.of(call, stored, nodes);
    if (!call.get(PROBABILITY) && !call.get(EACH_LABEL)) {
      return Output.indexed(nodes.length, (i, row) -> row.node(nodes[i]).value(predictions.at(i)));
    }
    FloatMatrix shares = predictions.probabilities();
    return Output.indexed(
        nodes.length,
        (i, rows) ->
            (call.get(EACH_LABEL)
                    ? IntStream.range(0, shares.columns())
                    : IntStream.of(predictions.labelAt(i)))
                .forEach(
                    label ->
                        rows.node(nodes[i])
                            .value(stored.labels().get(label))
                            .real(shares.get(i, label))));
  }

  private static Output evaluate(Call call) {
    StoredModel stored = read(call);
    boolean byLabels = call.get(PER_LABEL) || call.get(DETAILED) || call.get(CONFUSION);
    if (byLabels && stored.labels().isEmpty()) {
      throw call.error(
          "Only a classifier has labels, and '%s' is not one.".formatted(call.get(MODEL)));
    }
    Predictions predictions = Predictions.of(call, stored, TrainingSet.nodesOf(call));
    if (!byLabels) {
      return Output.of(predictions.scores());
    }
    Evaluation evaluation = predictions.evaluation();
    if (call.get(CONFUSION)) {
      return evaluation.matrix();
    }
    return call.get(PER_LABEL)
        ? evaluation.byLabel(call.get(DETAILED))
        : Output.of(evaluation::writeDetails);
  }

  private static Output list(Call call) {

    return Output.each(
        ObjectNamespace.MODELS.names(call.snapshot()).iterator(),
        (name, row) -> {
          ModelCodec.Outline model = outline(call, name);
          row.text(name)
              .text(model.kind())
              .integer(model.weights())
              .text(model.features().stream().map(call::print).collect(Collectors.joining(", ")))
              .value(model.target().orElse(null));
        });
  }
}
