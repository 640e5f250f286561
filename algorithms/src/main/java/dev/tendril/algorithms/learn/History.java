package dev.tendril.algorithms.learn;

import java.util.List;

/** How a training went: the loss of each epoch, and why it ended. */
public record History(List<Double> losses, Ending ending) {
  /** Why a training ended. */
  public enum Ending {
    /** The fit met its tolerance. A neural network has none, and so never ends this way. */
    CONVERGED,
    /** The callback ended it. */
    STOPPED,
    /** The epochs ran out: a linear model or a perceptron did not converge. */
    EXHAUSTED
  }

  public History {
    losses = List.copyOf(losses);
  }

  public int epochs() {
    return losses.size();
  }

  /** Returns the last epoch's loss. */
  public double loss() {
    return losses.get(losses.size() - 1);
  }

  public boolean converged() {
    return ending == Ending.CONVERGED;
  }
}
