package dev.tendril.engine.internal.procedure;

import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.ModelCodec;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.internal.Shelf;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The procedures that use, list and drop stored models of any kind. */
final class ModelProcedures {
  static final Parameter<String> MODEL = Parameter.objectName("model", "a stored model");

  private static final Parameter<Boolean> PER_LABEL =
      Parameter.flag("perLabel", "yields label, accuracy for each of a classifier's true labels")
          .orElse("false");
  private static final Field ACCURACY = Field.real("accuracy");

  private ModelProcedures() {}

  /** Returns the whole family. */
  static List<Procedure> all() {
    return Stream.of(LinearProcedures.ALL, NetworkProcedures.ALL, UnsupervisedProcedures.ALL, OWN)
        .flatMap(List::stream)
        .toList();
  }

  private static final List<Procedure> OWN =
      List.of(
          Procedure.named("ml.predict", "A model's number or label for each node, in node order.")
              .takes(MODEL, Features.NODES)
              .yields(Field.node("node"), Field.value("prediction"))
              .runs(ModelProcedures::predict),
          Procedure.named(
                  "ml.evaluate",
                  "Compares predictions with the nodes' targets. A classifier yields accuracy alone.")
              .takes(MODEL, Features.NODES, PER_LABEL)
              .yields(Field.real("r2"), Field.real("mse"), Field.real("mae"))
              .yieldsWhen(call -> outline(call, call.get(MODEL)).classifies(), ACCURACY)
              .yieldsWhen(call -> call.get(PER_LABEL), Field.value("label"), ACCURACY)
              .runs(ModelProcedures::evaluate),
          Procedure.named("ml.models", "Lists the stored models, with the number of their weights.")
              .yields(
                  Field.value("name"),
                  Field.value("kind"),
                  Field.integer("weights"),
                  Field.value("features"),
                  Field.value("target"))
              .runs(ModelProcedures::list),
          Procedure.dropping("ml.drop", Shelf.MODELS, MODEL));

  static StoredModel read(Call call) {
    return ModelCodec.decode(call.stored(Shelf.MODELS, call.get(MODEL)));
  }

  private static ModelCodec.Outline outline(Call call, String name) {
    return ModelCodec.outline(call.stored(Shelf.MODELS, name));
  }

  private static Output predict(Call call) {
    StoredModel stored = read(call);
    int[] nodes = Features.inNodeOrder(call.get(Features.NODES));
    if (nodes.length == 0) {
      return Output.NONE;
    }
    Predictions predictions = new Predictions(call, stored, nodes);
    return Output.indexed(nodes.length, (i, row) -> row.node(nodes[i]).value(predictions.at(i)));
  }

  private static Output evaluate(Call call) {
    StoredModel stored = read(call);
    if (call.get(PER_LABEL) && stored.labels().isEmpty()) {
      throw call.error(
          "Only a classifier has labels, and '%s' is not one.".formatted(call.get(MODEL)));
    }
    Predictions predictions = new Predictions(call, stored, TrainingSet.nodesOf(call));
    return call.get(PER_LABEL)
        ? Output.each(
            predictions.hitsByLabel().entrySet().iterator(),
            (hits, row) -> row.value(hits.getKey()).real(hits.getValue().getAverage()))
        : Output.of(predictions.scores());
  }

  private static Output list(Call call) {

    return Output.each(
        Shelf.MODELS.names(call.snapshot()).iterator(),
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
