package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.Checks;

/** Hears of each pass over the samples, and can end the training there. */
public interface EpochCallback {
  /** Returns whether to go on after an epoch. The first is number 1. */
  boolean proceed(int epoch, double loss);

  /**
   * Returns early stopping: it ends a training once {@code patience} epochs in a row have not
   * beaten the best loss by more than a margin. It serves one training at a time.
   */
  static EpochCallback stopWhenFlat(int patience, double margin) {
    Checks.atLeast(1, patience, "The patience");
    return new EpochCallback() {
      private double best;
      private int bestEpoch;

      @Override
      public boolean proceed(int epoch, double loss) {
        if (epoch == 1 || loss < best - margin) {
          best = loss;
          bestEpoch = epoch;
        }
        return epoch - bestEpoch < patience;
      }
    };
  }
}
