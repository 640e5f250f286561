package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.Checks;

/** How the learning rate changes over a training. */
public interface Schedule {
  Schedule CONSTANT = epochsDone -> 1;

  /** Returns what the learning rate is multiplied by after {@code epochsDone} epochs. */
  double factor(int epochsDone);

  /**
   * Multiplies the rate by {@code factor} once in {@code every} epochs. With {@code every} at 1,
   * this is exponential decay.
   */
  static Schedule steps(int every, double factor) {
    Checks.atLeast(1, every, "The number of epochs between steps");
    Checks.that(factor > 0, "The factor must be above 0", factor);
    return epochsDone -> Math.pow(factor, Math.floorDiv(epochsDone, every));
  }

  /** Divides the rate by 1 + decay × epochs. */
  static Schedule inverseTime(double decay) {
    Checks.that(decay >= 0, "The decay must be at least 0", decay);
    return epochsDone -> 1 / (1 + decay * epochsDone);
  }

  /** Takes the rate to zero along half a cosine wave of {@code epochs} epochs. */
  static Schedule cosine(int epochs) {
    Checks.atLeast(1, epochs, "The number of epochs");
    return epochsDone -> (1 + Math.cos(Math.PI * Math.min(epochsDone, epochs) / epochs)) / 2;
  }
}
