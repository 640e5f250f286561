package dev.tendril.algorithms.learn;

import dev.tendril.storage.TendrilException;

/** The loss of a training grew without bound. */
public final class DivergenceException extends TendrilException {
  private static final long serialVersionUID = 1L;

  DivergenceException(int epoch, double loss) {
    super(
        "The loss diverged in epoch %d, to %s. Lower the learning rate, or standardize the features."
            .formatted(epoch, (float) loss));
  }
}
