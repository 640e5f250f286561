package dev.tendril.engine;

import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.learn.Model;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.List;
import java.util.Optional;

/**
 * A model as the database keeps it, with what {@code ml.predict} and {@code ml.evaluate} need to
 * apply it to nodes. Start from {@link #of}.
 *
 * @param features the properties that make up the inputs, in order
 * @param inputNames what {@code ml.coefficients} calls each input; empty to name the features
 * @param target the property that predictions are compared with
 * @param labels a classifier's label for each output; empty if the outputs are the prediction
 * @param sequence the predicate that leads from one step of a recurrent network to the next
 */
public record StoredModel(
    Model model,
    List<Node> features,
    List<String> inputNames,
    Optional<Node> target,
    List<Term> labels,
    Optional<Node> sequence) {
  public StoredModel {
    features = List.copyOf(features);
    inputNames = List.copyOf(inputNames);
    labels = List.copyOf(labels);
    Checks.that(
        inputNames.isEmpty() || inputNames.size() == model.inputs(),
        "The number of names must be " + model.inputs(),
        inputNames.size());
    Checks.that(
        labels.isEmpty() || labels.size() == model.outputs(),
        "The number of labels must be " + model.outputs(),
        labels.size());
  }

  /** Pairs a model with its features. Without any, it can be stored but not applied to nodes. */
  public static StoredModel of(Model model, Node... features) {
    return new StoredModel(
        model, List.of(features), List.of(), Optional.empty(), List.of(), Optional.empty());
  }

  public StoredModel withTarget(Node target) {
    return new StoredModel(model, features, inputNames, Optional.of(target), labels, sequence);
  }

  public StoredModel withLabels(List<? extends Term> labels) {
    return new StoredModel(model, features, inputNames, target, List.copyOf(labels), sequence);
  }

  public StoredModel withSequence(Node sequence) {
    return new StoredModel(model, features, inputNames, target, labels, Optional.of(sequence));
  }
}
