package dev.tendril.algorithms.learn;

/** A network's mean cost on some data, as a function of its blocks of weights. */
interface Objective {
  /** Returns the number of samples or sequences. */
  int size();

  /** Tells whether the L2 penalty applies to a layer's weights. */
  default boolean penalizes(int layer) {
    return true;
  }

  /** Returns the loss on some of them at the network's weights, and overwrites the gradient. */
  double gradient(int[] batch, float[][] gradient);

  /** Returns the loss on all of them at other weights, in double precision throughout. */
  double loss(double[][] blocks);
}
