package dev.tendril.engine.internal.procedure.learn;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.learn.Confusion;
import dev.tendril.algorithms.learn.Metrics;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.RowWriter;
import dev.tendril.storage.Term;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a classifier's predictions compare with the truth, in the tables of {@code ml.evaluate}. */
final class Evaluation {
  /** The model's labels, and then any others that are true. */
  private final List<Term> labels;

  private final int[] truth;
  private final Confusion confusion;
  private final IntFunction<double @Nullable []> probabilities;

  /**
   * Takes a true and a predicted label for each row.
   *
   * @param probabilities gives for each of the model's labels a probability for each row, if any
   */
  Evaluation(
      List<Term> known,
      List<Term> truth,
      List<Term> predicted,
      IntFunction<double @Nullable []> probabilities) {
    Map<Term, Integer> indexes = new LinkedHashMap<>();
    Stream.concat(known.stream(), truth.stream())
        .forEach(label -> indexes.putIfAbsent(label, indexes.size()));
    ToIntFunction<Term> index = label -> requireNonNull(indexes.get(label));
    labels = List.copyOf(indexes.keySet());
    this.truth = truth.stream().mapToInt(index).toArray();
    confusion =
        Confusion.of(this.truth, predicted.stream().mapToInt(index).toArray(), labels.size());
    this.probabilities = label -> label < known.size() ? probabilities.apply(label) : null;
  }

  double accuracy() {
    return confusion.accuracy();
  }

  /** Writes the accuracy, and the means over the labels of precision, recall, F1 and AUC. */
  void writeDetails(RowWriter row) {
    row.real(confusion.accuracy())
        .real(confusion.macro(confusion::precision))
        .real(confusion.macro(confusion::recall))
        .real(confusion.macro(confusion::f1))
        .realOrEmpty(confusion.macro(this::auc));
  }

  /** Returns a row for each true label, in the order in which they first come. */
  Output byLabel(boolean detailed) {
    return Output.each(
        Arrays.stream(truth).distinct(),
        (label, row) -> {
          row.value(labels.get(label)).real(confusion.recall(label));
          if (detailed) {
            row.real(confusion.precision(label))
                .real(confusion.recall(label))
                .real(confusion.f1(label))
                .realOrEmpty(auc(label));
          }
        });
  }

  /** Returns a row for each pair of a true and a predicted label that occurs. */
  Output matrix() {
    return Output.each(
        confusion.labels(),
        (actual, rows) ->
            confusion
                .labels()
                .filter(predicted -> confusion.count(actual, predicted) > 0)
                .forEach(
                    predicted ->
                        rows.value(labels.get(actual))
                            .value(labels.get(predicted))
                            .integer(confusion.count(actual, predicted))));
  }

  private double auc(int label) {
    double[] scores = probabilities.apply(label);
    return scores == null ? Double.NaN : Metrics.auc(truth, label, scores);
  }
}
