package dev.tendril.algorithms.learn;

/** What training minimises, for outputs y and targets t. The loss is its mean over the samples. */
public enum Cost {
  /** Σ (y − t)² / 2. */
  SQUARED,
  /** −Σ t·ln y, for softmax outputs. */
  CROSS_ENTROPY,
  /** −Σ t·ln y + (1 − t)·ln(1 − y), for outputs that are each a probability. */
  BINARY_CROSS_ENTROPY,
  /** −ln y of the one output whose target is highest. */
  LOG_LIKELIHOOD
}
