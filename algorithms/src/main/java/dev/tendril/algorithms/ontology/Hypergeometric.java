package dev.tendril.algorithms.ontology;

/**
 * The upper tail of the hypergeometric distribution.
 *
 * <p>One probability comes from Loader's saddle-point expansion ("Fast and accurate computation of
 * binomial probabilities", 2000), which loses no digits to large factorials. The others follow by
 * their ratios, away from the mode, until they no longer count.
 */
final class Hypergeometric {
  private Hypergeometric() {}

  /**
   * Returns the chance that {@code drawn} items of {@code all} include at least {@code hits} of the
   * {@code marked} ones.
   */
  static double atLeast(int hits, int all, int marked, int drawn) {
    int fewest = Math.max(0, drawn - (all - marked));
    int most = Math.min(marked, drawn);
    if (hits <= fewest || hits > most) {
      return hits > most ? 0 : 1;
    }
    if (hits > (double) marked * drawn / all) {
      return tail(hits, all, marked, drawn);
    }
    // Fewer hits are more misses, and that tail leads away from the mode.
    return 1 - tail(drawn - hits + 1, all, all - marked, drawn);
  }

  private static double tail(int from, int all, int marked, int drawn) {
    double sum = 0;
    double term = 1;
    for (double k = from; sum + term > sum; k++) {
      sum += term;
      term *= (marked - k) * (drawn - k) / ((k + 1) * (all - marked - drawn + k + 1));
    }
    double p = (double) drawn / all;
    double q = (double) (all - drawn) / all;
    return Math.exp(
        logBinomial(from, marked, p, q)
            + logBinomial(drawn - from, all - marked, p, q)
            - logBinomial(drawn, all, p, q)
            + Math.log(sum));
  }

  /** Returns the logarithm of the chance of {@code k} successes in {@code n} trials. */
  private static double logBinomial(int k, int n, double p, double q) {
    double deviances = deviance(k, n * p) + deviance(n - k, n * q);
    if (k == 0 || k == n) {
      return -deviances;
    }
    double errors = stirlingError(n) - stirlingError(k) - stirlingError(n - k);
    return errors - deviances - Math.log(2 * Math.PI * k * (n - k) / n) / 2;
  }

  /** Returns {@code x log(x / mean) + mean - x}, by a series where those terms would cancel. */
  private static double deviance(double x, double mean) {
    if (x == 0) {
      return mean;
    }
    double ratio = (x - mean) / (x + mean);
    if (Math.abs(ratio) > 0.1) {
      return x * Math.log(x / mean) + mean - x;
    }
    double sum = (x - mean) * ratio;
    double power = 2 * x * ratio;
    for (int odd = 3; odd < 20; odd += 2) {
      power *= ratio * ratio;
      sum += power / odd;
    }
    return sum;
  }

  /** Returns by how much {@code log n!} exceeds Stirling's formula. */
  private static double stirlingError(int n) {
    if (n <= 20) {
      double scaled = Math.exp(n) / Math.sqrt(2 * Math.PI * n);
      for (int factor = 1; factor <= n; factor++) {
        scaled *= (double) factor / n;
      }
      return Math.log(scaled);
    }
    double s = 1.0 / n / n;
    return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188)))) / n;
  }
}
