package dev.tendril.algorithms.learn;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.internal.check.Checks;

/** The settings of mini-batch gradient descent. */
public final class Training {
  final boolean adam;
  final double momentum;
  int epochs = 20;
  int batch = 32;
  double learningRate;
  Schedule schedule = Schedule.CONSTANT;
  double l2;
  long seed;
  EpochCallback callback = (epoch, loss) -> true;

  private Training(boolean adam, double momentum, double learningRate) {
    this.adam = adam;
    this.momentum = momentum;
    this.learningRate = learningRate;
  }

  /** Uses Adam (Kingma and Ba, 2015) with its usual constants, at a rate of 0.001 unless set. */
  public static Training adam() {
    return new Training(true, 0.9, 0.001);
  }

  /** Uses plain descent with momentum, which may be 0, at a rate of 0.01 unless set. */
  public static Training sgd(double momentum) {
    Checks.that(momentum >= 0 && momentum < 1, "The momentum must be from 0 to below 1", momentum);
    return new Training(false, momentum, 0.01);
  }

  /** Sets the number of passes over the samples: 20 unless set. */
  public Training epochs(int epochs) {
    Checks.atLeast(1, epochs, "The number of epochs");
    this.epochs = epochs;
    return this;
  }

  /** Sets how many samples or sequences make one step: 32 unless set. */
  public Training batch(int batch) {
    Checks.atLeast(1, batch, "The batch size");
    this.batch = batch;
    return this;
  }

  public Training learningRate(double learningRate) {
    Checks.that(learningRate > 0, "The learning rate must be above 0", learningRate);
    this.learningRate = learningRate;
    return this;
  }

  public Training schedule(Schedule schedule) {
    this.schedule = requireNonNull(schedule);
    return this;
  }

  /** Adds l2·‖w‖²/2 to the loss, biases left out: 0 unless set. */
  public Training l2(double l2) {
    Checks.that(l2 >= 0, "The L2 penalty must be at least 0", l2);
    this.l2 = l2;
    return this;
  }

  /** Sets the order in which each epoch takes the samples. */
  public Training seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets who hears each epoch's loss, and may stop early. It may use the network to predict. */
  public Training onEpoch(EpochCallback callback) {
    this.callback = requireNonNull(callback);
    return this;
  }
}
