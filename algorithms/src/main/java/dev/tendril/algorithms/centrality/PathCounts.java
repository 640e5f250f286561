package dev.tendril.algorithms.centrality;

import java.util.Arrays;

/**
 * Counts the shortest paths from one source to each node, which is known by its rank in the search.
 * A count has an exponent of its own, as a grid of 600 by 600 nodes has more paths than a double
 * holds.
 */
final class PathCounts {
  private static final int RESCALE_AT = 512;

  private final double[] significands;
  private final int[] exponents;

  PathCounts(int nodeLimit) {
    significands = new double[nodeLimit];
    exponents = new int[nodeLimit];
  }

  /** Starts on a search that reached {@code size} nodes. The source has one path. */
  void reset(int size) {
    Arrays.fill(significands, 0, size, 0);
    Arrays.fill(exponents, 0, size, 0);
    significands[0] = 1;
  }

  /**
   * Extends the paths to {@code rank}, which are all counted, to the ranks {@code
   * successors[from..to)}.
   */
  void extend(int rank, int[] successors, int from, int to) {
    if (Math.getExponent(significands[rank]) >= RESCALE_AT) {
      significands[rank] = Math.scalb(significands[rank], -RESCALE_AT);
      exponents[rank] += RESCALE_AT;
    }
    for (int i = from; i < to; i++) {
      int next = successors[i];
      int exponent = Math.max(exponents[rank], exponents[next]);
      significands[next] =
          scale(significands[next], exponents[next] - exponent)
              + scale(significands[rank], exponents[rank] - exponent);
      exponents[next] = exponent;
    }
  }

  /** Returns the count at {@code rank} without its exponent. */
  double significand(int rank) {
    return significands[rank];
  }

  /**
   * Applies the exponents to {@code quotient}, in which the significand of {@code rank} is divided
   * by that of {@code next}.
   */
  double withExponents(double quotient, int rank, int next) {
    return scale(quotient, exponents[rank] - exponents[next]);
  }

  private static double scale(double value, int exponent) {
    return exponent == 0 ? value : Math.scalb(value, exponent);
  }
}
