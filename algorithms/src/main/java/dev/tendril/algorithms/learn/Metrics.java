package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Measures of how well predictions match the truth. */
public final class Metrics {
  private Metrics() {}

  /** Returns the mean squared error. */
  public static double mse(double[] truth, double[] predicted) {
    return mean(truth.length, predicted.length, i -> square(truth[i] - predicted[i]));
  }

  /** Returns the mean absolute error. */
  public static double mae(double[] truth, double[] predicted) {
    return mean(truth.length, predicted.length, i -> Math.abs(truth[i] - predicted[i]));
  }

  /** Returns the share of the variance explained. Without variance it is 1 if exact, or else 0. */
  public static double r2(double[] truth, double[] predicted) {
    double error = mse(truth, predicted);
    double mean = truth[0] + mean(truth.length, truth.length, i -> truth[i] - truth[0]);
    double variance = mean(truth.length, truth.length, i -> square(truth[i] - mean));
    if (variance == 0) {
      return error == 0 ? 1 : 0;
    }
    return 1 - error / variance;
  }

  public static double accuracy(int[] truth, int[] predicted) {
    return mean(truth.length, predicted.length, i -> truth[i] == predicted[i] ? 1 : 0);
  }

  /**
   * Returns the area under the ROC curve: the chance that a sample of a class scores higher than
   * one of another, a tie counting half. It is NaN unless there are samples of both kinds.
   */
  public static double auc(int[] truth, int label, double[] scores) {
    Checks.that(
        scores.length == truth.length,
        "The number of scores must be " + truth.length,
        scores.length);
    double[] others =
        IntStream.range(0, truth.length)
            .filter(i -> truth[i] != label)
            .mapToDouble(i -> scores[i])
            .sorted()
            .toArray();
    double[] own =
        IntStream.range(0, truth.length)
            .filter(i -> truth[i] == label)
            .mapToDouble(i -> scores[i])
            .sorted()
            .toArray();
    double wins = 0;
    int below = 0;
    int notAbove = 0;
    for (double score : own) {
      while (below < others.length && others[below] < score) {
        below++;
      }
      while (notAbove < others.length && others[notAbove] <= score) {
        notAbove++;
      }
      wins += ((double) below + notAbove) / 2;
    }
    return wins / own.length / others.length;
  }

  /** Returns the column of each row's highest score. */
  public static int[] classes(FloatMatrix scores) {
    int[] classes = new int[scores.rows()];
    float[] row = new float[scores.columns()];
    for (int i = 0; i < classes.length; i++) {
      scores.copyRow(i, row, 0);
      classes[i] = Math.max(0, Floats.indexOfMax(row));
    }
    return classes;
  }

  private static double mean(int count, int predictions, IntToDoubleFunction term) {
    Checks.atLeast(1, count, "The number of samples");
    Checks.that(predictions == count, "The number of predictions must be " + count, predictions);
    return IntStream.range(0, count).mapToDouble(term).sum() / count;
  }

  private static double square(double x) {
    return x * x;
  }
}
