package dev.tendril.algorithms.learn;

/** What coordinate descent needs to know of y − Xw, whose columns are centred. */
interface Residuals {
  /** Starts again from weights of zero. */
  void reset();

  /** Returns the mean that a column still had when it was read. */
  double mean(int column);

  /** Returns a feature's variance, or for the column after the last, the target's. */
  double variance(int column);

  /** Returns the covariance of a feature and the residuals. */
  double covariance(int feature);

  /** Follows a change of one weight. */
  void move(int feature, double by);

  /** Returns the mean square at the weights that the moves add up to. */
  double meanSquare(double[] weights);
}
