package dev.tendril.algorithms.learn;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Least squares, lasso, ridge and elastic net. Minimises ‖y − Xw − b‖²/2n + alpha·(l1Ratio·‖w‖₁ +
 * (1 − l1Ratio)·‖w‖²/2) by cyclic coordinate descent (Friedman, Hastie and Tibshirani, 2010).
 *
 * <p>With more samples than features it works on the Gram matrix, in O(np²) time once and O(p²) a
 * sweep. Otherwise a sweep takes O(np), on a copy of the samples.
 */
public final class LinearRegression implements Algorithm<LinearRegression.Fit> {
  /** A model, and the objective after each sweep. Ask the history whether it converged. */
  public record Fit(LinearModel model, History history) {}

  /** The mean over the folds of the held-out squared error, and whether all fits converged. */
  public record Score(double alpha, double mse, boolean converged) {}

  private static final int MOST_GRAM_FEATURES = 4096;

  private final DoubleMatrix samples;
  private final double[] targets;
  private double alpha;
  private double l1Ratio = 1;
  private boolean standardize;
  private double tolerance = 1e-6;
  private int iterations = 100_000;
  private EpochCallback callback = (epoch, loss) -> true;
  private OptionalLong foldSeed = OptionalLong.empty();

  private LinearRegression(DoubleMatrix samples, double[] targets) {
    this.samples = samples;
    this.targets = targets;
  }

  public static LinearRegression of(DoubleMatrix samples, double... targets) {
    Checks.atLeast(1, samples.rows(), "The number of samples");
    Checks.atLeast(1, samples.columns(), "The number of features");
    Checks.that(
        targets.length == samples.rows(),
        "The number of targets for %dx%d samples must be %d"
            .formatted(samples.rows(), samples.columns(), samples.rows()),
        targets.length);
    return new LinearRegression(samples, targets);
  }

  /** Sets the strength of the penalty: 0 unless set. */
  public LinearRegression alpha(double alpha) {
    this.alpha = checkAlpha(alpha);
    return this;
  }

  private static double checkAlpha(double alpha) {
    Checks.that(alpha >= 0 && Double.isFinite(alpha), "Alpha must be at least 0", alpha);
    return alpha;
  }

  /** Mixes the penalty, from 0 for ridge to 1 for lasso: 1 unless set. */
  public LinearRegression l1Ratio(double l1Ratio) {
    Checks.that(l1Ratio >= 0 && l1Ratio <= 1, "The L1 ratio must lie between 0 and 1", l1Ratio);
    this.l1Ratio = l1Ratio;
    return this;
  }

  /** Penalises weights per population deviation of their feature. They stay in original units. */
  public LinearRegression standardize(boolean standardize) {
    this.standardize = standardize;
    return this;
  }

  /**
   * Stops once a sweep moves no weight by more than this share of the largest, each measured by its
   * effect on the predictions: 1e-6 unless set.
   */
  public LinearRegression tolerance(double tolerance) {
    Checks.that(tolerance >= 0, "The tolerance must be at least 0", tolerance);
    this.tolerance = tolerance;
    return this;
  }

  /** Gives up after this many sweeps: 100,000 unless set. */
  public LinearRegression iterations(int iterations) {
    Checks.atLeast(1, iterations, "The number of iterations");
    this.iterations = iterations;
    return this;
  }

  /** Sets who hears the objective after each sweep, and may stop early. */
  public LinearRegression onEpoch(EpochCallback callback) {
    this.callback = requireNonNull(callback);
    return this;
  }

  /** Deals the samples to the folds at random, and not in contiguous runs. */
  public LinearRegression shuffleFolds(long seed) {
    foldSeed = OptionalLong.of(seed);
    return this;
  }

  @Override
  public Fit run(Execution execution) {
    ShiftedRows rows = new ShiftedRows(samples, targets, ArrayMath.upTo(targets.length));
    return fit(rows, residuals(rows, execution), alpha, execution);
  }

  /**
   * Returns {@code count} alphas to try, falling by equal factors: from one that leaves no weight,
   * or for ridge next to none, to one whose penalty hardly shows.
   */
  public double[] alphas(int count, Execution execution) {
    Checks.atLeast(2, count, "The number of alphas");
    ShiftedRows rows = new ShiftedRows(samples, targets, ArrayMath.upTo(targets.length));
    Residuals residuals = residuals(rows, execution);
    residuals.reset();
    double pull = 0;
    double spread = 0;
    for (int j = 0; j < rows.features(); j++) {
      double variance = residuals.variance(j);
      if (!Double.isFinite(variance + residuals.covariance(j))) {
        throw rows.notFinite();
      }
      if (variance > 0) {
        pull =
            Math.max(
                pull, Math.abs(residuals.covariance(j)) / (standardize ? Math.sqrt(variance) : 1));
        spread = Math.max(spread, standardize ? 1 : variance);
      }
    }
    if (pull == 0) {
      return new double[] {0};
    }
    // The L1 part bites by the features' covariance with the target, and the L2 part by their
    // variance.
    double highest = Math.min(pull / l1Ratio, 100 * spread / (1 - l1Ratio));
    double lowest = 1e-4 * Math.min(pull / l1Ratio, spread / (1 - l1Ratio));
    return IntStream.range(0, count)
        .mapToDouble(i -> highest * Math.pow(lowest / highest, i / (count - 1.0)))
        .toArray();
  }

  /** Scores each alpha by k-fold cross-validation. Earlier folds take the remainder. */
  public List<Score> crossValidate(double[] alphas, int folds, Execution execution) {
    int count = targets.length;
    Checks.that(
        folds >= 2 && folds <= count,
        "The number of folds must lie between 2 and the number of samples, " + count,
        folds);
    Score[] scores =
        Arrays.stream(alphas)
            .mapToObj(a -> new Score(checkAlpha(a), 0, true))
            .toArray(Score[]::new);
    int[] order = ArrayMath.upTo(count);
    foldSeed.ifPresent(seed -> IntArrays.shuffle(order, new Random(seed)));
    for (int fold = 0, from = 0; fold < folds; fold++) {
      int to = from + count / folds + (fold < count % folds ? 1 : 0);
      IntArrayList kept = new IntArrayList(order);
      kept.removeElements(from, to);
      ShiftedRows rows = new ShiftedRows(samples, targets, kept.toIntArray());
      Residuals residuals = residuals(rows, execution);
      for (int i = 0; i < scores.length; i++) {
        Fit fit = fit(rows, residuals, alphas[i], execution);
        scores[i] =
            new Score(
                alphas[i],
                scores[i].mse() + error(fit.model(), Arrays.copyOfRange(order, from, to)) / folds,
                scores[i].converged() && fit.history().converged());
      }
      from = to;
    }
    return List.of(scores);
  }

  private double error(LinearModel model, int[] rows) {
    double[] coefficients = model.coefficients();
    double[] sample = new double[coefficients.length];
    double sum = 0;
    for (int row : rows) {
      samples.copyRow(row, sample, 0);
      double miss = targets[row] - model.intercept() - ArrayMath.dot(sample, coefficients);
      sum += miss * miss;
    }
    return sum / rows.length;
  }

  private static Residuals residuals(ShiftedRows rows, Execution execution) {
    return rows.count() > rows.features() && rows.features() <= MOST_GRAM_FEATURES
        ? new GramResiduals(rows, execution)
        : new PlainResiduals(rows, execution);
  }

  Fit fit(ShiftedRows rows, Residuals residuals, double strength, Execution execution) {
    int features = rows.features();
    if (!IntStream.rangeClosed(0, features).allMatch(j -> Double.isFinite(residuals.variance(j)))) {
      throw rows.notFinite();
    }
    double[] weights = new double[features + 1];
    residuals.reset();
    Epochs epochs = new Epochs(execution, callback, iterations, true);
    while (epochs.hasNext()) {
      double largestMove = 0;
      double largestWeight = 0;
      double penalty = 0;
      for (int j = 0; j < features; j++) {
        double variance = residuals.variance(j);
        if (variance == 0) {
          continue;
        }
        double deviation = Math.sqrt(variance);
        double l1 = strength * l1Ratio * (standardize ? deviation : 1);
        double l2 = strength * (1 - l1Ratio) * (standardize ? variance : 1);
        double pull = residuals.covariance(j) + variance * weights[j];
        double weight =
            Math.abs(pull) <= l1 ? 0 : (pull - Math.copySign(l1, pull)) / (variance + l2);
        if (weight != weights[j]) {
          residuals.move(j, weight - weights[j]);
        }
        largestMove = Math.max(largestMove, deviation * Math.abs(weight - weights[j]));
        largestWeight = Math.max(largestWeight, deviation * Math.abs(weight));
        penalty += l1 * Math.abs(weight) + l2 * weight * weight / 2;
        weights[j] = weight;
      }
      epochs.end(
          residuals.meanSquare(weights) / 2 + penalty, largestMove <= tolerance * largestWeight);
    }
    weights[features] = rows.shift(features) + residuals.mean(features);
    for (int j = 0; j < features; j++) {
      weights[features] -= weights[j] * (rows.shift(j) + residuals.mean(j));
    }
    return new Fit(new LinearModel(weights), epochs.history());
  }
}
