package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Deals samples into parts at random, so that each part has about the same share of each class. */
public final class Split {
  /** What a sample is used for. */
  public enum Part {
    TRAIN,
    VALIDATION,
    TEST
  }

  private final int[] classes;
  private final long seed;

  private Split(int[] classes, long seed) {
    this.classes = classes;
    this.seed = seed;
  }

  /** Takes each sample's class, from 0. Without classes, give all the same. */
  public static Split of(int[] classes, long seed) {
    for (int label : classes) {
      Checks.that(
          label >= 0 && label < classes.length,
          "Each class must lie from 0 to below the number of samples",
          label);
    }
    return new Split(classes.clone(), seed);
  }

  /** Returns each sample's part, given the shares of all for training and for validation. */
  public List<Part> byShare(double train, double validation) {
    Checks.that(
        train >= 0 && validation >= 0 && train + validation <= 1 + 1e-9,
        "The sum of the shares must lie between 0 and 1",
        train + validation);
    int trained = (int) Math.round(train * classes.length);
    int used = (int) Math.min(classes.length, Math.round((train + validation) * classes.length));
    return deal(apportion(sizes(), trained), used - trained);
  }

  /**
   * Returns each sample's part. Training gets {@code trainPerClass} samples of each class, or all
   * of a class that has fewer, and {@code validation} is the share for validation.
   */
  public List<Part> byCount(int trainPerClass, double validation) {
    Checks.atLeast(0, trainPerClass, "The number for each class");
    int[] trained = Arrays.stream(sizes()).map(size -> Math.min(size, trainPerClass)).toArray();
    int left = classes.length - Arrays.stream(trained).sum();
    long validated = Math.round(validation * classes.length);
    Checks.that(
        validation >= 0 && validated <= left,
        "The number for validation must lie between 0 and the " + left + " left",
        validated);
    return deal(trained, (int) validated);
  }

  /**
   * Returns each sample's fold, from 0. The folds' sizes differ by 1 at most, within a class too.
   */
  public int[] folds(int count) {
    Checks.that(
        count >= 2 && count <= classes.length,
        "The number of folds must lie between 2 and the number of samples, " + classes.length,
        count);
    int[] order = shuffled();
    IntArrays.stableSort(order, (a, b) -> Integer.compare(classes[a], classes[b]));
    int[] folds = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      folds[order[i]] = i % count;
    }
    return folds;
  }

  private List<Part> deal(int[] trained, int validation) {
    int[] left = sizes();
    Arrays.setAll(left, label -> left[label] - trained[label]);
    int[] validated = apportion(left, validation);
    Part[] parts = new Part[classes.length];
    for (int sample : shuffled()) {
      int label = classes[sample];
      parts[sample] =
          trained[label]-- > 0 ? Part.TRAIN : validated[label]-- > 0 ? Part.VALIDATION : Part.TEST;
    }
    return List.of(parts);
  }

  /** Shares a number out by size, the remainder going to the largest fractions. */
  private int[] apportion(int[] sizes, int number) {
    long total = Math.max(1, Arrays.stream(sizes).sum());
    int[] shares = Arrays.stream(sizes).map(size -> (int) ((long) size * number / total)).toArray();
    int[] order = IntArrays.shuffle(ArrayMath.upTo(sizes.length), new Random(seed));
    IntArrays.stableSort(
        order,
        (a, b) -> Long.compare((long) sizes[b] * number % total, (long) sizes[a] * number % total));
    for (int i = 0, left = number - Arrays.stream(shares).sum(); i < left; i++) {
      shares[order[i]]++;
    }
    return shares;
  }

  private int[] sizes() {
    int[] sizes = new int[Arrays.stream(classes).max().orElse(-1) + 1];
    Arrays.stream(classes).forEach(label -> sizes[label]++);
    return sizes;
  }

  private int[] shuffled() {
    return IntArrays.shuffle(
        ArrayMath.upTo(classes.length), new Random(new SplittableRandom(seed).nextLong()));
  }
}
