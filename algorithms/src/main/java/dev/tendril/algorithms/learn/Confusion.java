package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How often each true class was predicted as each class, and the measures that follow from that.
 */
public final class Confusion {
  private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
  private final int[] actual;
  private final int[] predicted;

  private Confusion(int classCount) {
    actual = new int[classCount];
    predicted = new int[classCount];
  }

  /** Takes classes from 0 to below a count. */
  public static Confusion of(int[] truth, int[] predicted, int classCount) {
    Checks.atLeast(1, truth.length, "The number of samples");
    Checks.that(
        predicted.length == truth.length,
        "The number of predictions must be " + truth.length,
        predicted.length);
    Confusion confusion = new Confusion(classCount);
    for (int i = 0; i < truth.length; i++) {
      confusion.actual[truth[i]]++;
      confusion.predicted[predicted[i]]++;
      confusion.counts.addTo((long) truth[i] * classCount + predicted[i], 1);
    }
    return confusion;
  }

  public int count(int truth, int prediction) {
    return counts.get((long) truth * actual.length + Objects.checkIndex(prediction, actual.length));
  }

  /** Returns how many samples truly have a class. */
  public int support(int label) {
    return actual[label];
  }

  public double accuracy() {
    return labels().mapToDouble(label -> count(label, label)).sum() / Arrays.stream(actual).sum();
  }

  /** Returns the share of the predictions of a class that are right, or 0 without any. */
  public double precision(int label) {
    return count(label, label) / Math.max(1.0, predicted[label]);
  }

  /** Returns the share of a class's samples that are found, or 0 without any. */
  public double recall(int label) {
    return count(label, label) / Math.max(1.0, actual[label]);
  }

  /** Returns the harmonic mean of precision and recall. */
  public double f1(int label) {
    return 2.0 * count(label, label) / Math.max(1.0, (double) actual[label] + predicted[label]);
  }

  /** Returns the classes that are true or predicted at least once, ascending. */
  public IntStream labels() {
    return IntStream.range(0, actual.length).filter(label -> actual[label] + predicted[label] > 0);
  }

  /** Returns the mean of a measure over {@link #labels}, leaving out those where it is NaN. */
  public double macro(IntToDoubleFunction measure) {
    return labels()
        .mapToDouble(measure)
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }
}
