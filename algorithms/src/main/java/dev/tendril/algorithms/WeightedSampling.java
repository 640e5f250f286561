package dev.tendril.algorithms;

import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Draws without replacement, each time choosing among the items left in proportion to their
 * weights.
 *
 * <p>Every item gets an exponential waiting time, and the earliest are taken (Efraimidis and
 * Spirakis, 2006). O(n log n) time and O(n) memory for n items.
 */
public final class WeightedSampling {
  private WeightedSampling() {}

  /**
   * Returns the indexes of the items drawn, in the order drawn. An item that weighs 0 is never
   * drawn, so there may be fewer than asked for.
   */
  public static int[] draw(double[] weights, int count, RandomGenerator random) {
    Checks.atLeast(0, count, "The number of items to draw");
    int[] items = new int[weights.length];
    double[] times = new double[weights.length];
    int size = 0;
    for (int item = 0; item < weights.length; item++) {
      double weight = weights[item];
      if (!(weight >= 0 && Double.isFinite(weight))) {
        throw new IllegalArgumentException(
            "Item " + item + " weighs " + weight + ", and weights must be finite and at least 0.");
      }
      if (weight > 0) {
        // In logarithms, so that no weight is too small to divide by.
        times[item] = StrictMath.log(random.nextExponential()) - StrictMath.log(weight);
        items[size++] = item;
      }
    }
    DoubleArrays.quickSortIndirect(items, times, 0, size);
    return Arrays.copyOf(items, Math.min(count, size));
  }
}
