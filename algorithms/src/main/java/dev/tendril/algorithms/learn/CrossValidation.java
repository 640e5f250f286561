package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.stream.IntStream;

/**
 * Scores a classifier's settings by k-fold cross-validation, with each class spread over the folds.
 */
public final class CrossValidation {
  /** Trains a classifier on some samples, and applies it to others. */
  public interface Classifier {
    /** Returns for each held-out sample a row with the probability of each class. */
    FloatMatrix fitAndPredict(int[] trained, int[] heldOut);
  }

  /**
   * Figures over all held-out predictions.
   *
   * @param f1 the mean over the classes
   * @param logLoss the mean of −ln of the true class's probability
   */
  public record Score(double accuracy, double f1, double logLoss) {}

  private static final double LEAST_PROBABILITY = 1e-15;

  private final int[] classes;
  private final int[] folds;
  private final int count;

  private CrossValidation(int[] classes, int count, long seed) {
    this.classes = classes.clone();
    this.count = count;
    folds = Split.of(classes, seed).folds(count);
  }

  /** Takes each sample's class, from 0, and deals the folds. */
  public static CrossValidation of(int[] classes, int folds, long seed) {
    return new CrossValidation(classes, folds, seed);
  }

  public Score score(Classifier classifier) {
    int[] predicted = new int[classes.length];
    int classCount = 0;
    double loss = 0;
    for (int each = 0; each < count; each++) {
      int fold = each;
      int[] heldOut = IntStream.range(0, folds.length).filter(row -> folds[row] == fold).toArray();
      int[] trained = IntStream.range(0, folds.length).filter(row -> folds[row] != fold).toArray();
      FloatMatrix probabilities = classifier.fitAndPredict(trained, heldOut);
      classCount = probabilities.columns();
      int[] likeliest = Metrics.classes(probabilities);
      for (int i = 0; i < heldOut.length; i++) {
        predicted[heldOut[i]] = likeliest[i];
        loss -= Math.log(Math.max(LEAST_PROBABILITY, probabilities.get(i, classes[heldOut[i]])));
      }
    }
    Confusion confusion = Confusion.of(classes, predicted, classCount);
    return new Score(confusion.accuracy(), confusion.macro(confusion::f1), loss / classes.length);
  }
}
