package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.internal.check.Checks;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the k vectors nearest to one, of those it is offered. The search is exact, and ties go to
 * the smaller id. It belongs to one thread.
 */
public final class Nearest {
  /** How far apart two vectors are. */
  public enum Metric {
    /** One minus the cosine of their angle; 1 if either is zero. */
    COSINE,
    L2,
    L1,
    /** Their product, negated, so that the largest comes first. */
    DOT
  }

  /** An offered vector's id, and how far away it is. */
  public record Match(int id, double distance) {}

  private static final Comparator<Match> NEAR_FIRST =
      Comparator.comparingDouble(Match::distance).thenComparingInt(Match::id);

  private final double[] target;

  /** The target in single precision, or null if that would round it. */
  private final float @Nullable [] narrowTarget;

  private final float[] origin;
  private final BufferKernels estimates = Kernels.BEST.onBuffers();
  private final double targetNorm;
  private final Metric metric;
  private final int k;
  private final PriorityQueue<Match> best = new PriorityQueue<>(NEAR_FIRST.reversed());

  public Nearest(double[] target, Metric metric, int k) {
    Checks.atLeast(0, k, "k");
    this.target = target.clone();
    narrowTarget = narrow(target);
    this.targetNorm = Math.sqrt(dot(target, target));
    origin = new float[metric == Metric.COSINE || metric == Metric.DOT ? target.length : 0];
    this.metric = metric;
    this.k = k;
  }

  private static float @Nullable [] narrow(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
      if (floats[i] != values[i]) {
        return null;
      }
    }
    return floats;
  }

  /**
   * Tells, by a quick estimate in single precision, whether a vector is certainly farther than the
   * k best so far. If so, it need not be offered.
   *
   * @param vector its floats, little-endian, between the buffer's position and its limit
   */
  public boolean isTooFar(ByteBuffer vector) {
    if (narrowTarget == null
        || k == 0
        || best.size() < k
        || vector.remaining() != (long) Float.BYTES * target.length) {
      return false;
    }
    // Twice what rounding can add up to over a sum, as a share of the sum of its terms' sizes.
    double error = (target.length + 4) * 0x1p-22;
    double size =
        switch (metric) {
          case L1 -> estimates.l1Distance(narrowTarget, vector);
          case L2 -> Math.sqrt(estimates.squaredDistance(narrowTarget, vector));
          case COSINE, DOT -> Math.sqrt(estimates.squaredDistance(origin, vector));
        };
    if (!(size > 1e-12 && size < 1e12 && targetNorm > 1e-12 && targetNorm < 1e12)) {
      return false;
    }
    double least =
        switch (metric) {
          case L1, L2 -> size * (1 - error);
          case COSINE -> 1 - estimates.dot(narrowTarget, vector) / (size * targetNorm) - error;
          case DOT -> -estimates.dot(narrowTarget, vector) - error * size * targetNorm;
        };
    return least > best.element().distance();
  }

  /** Measures a vector, which is not kept. */
  public void offer(int id, double[] vector) {
    if (vector.length != target.length) {
      throw new ShapeException(
          "Cannot compare vectors of %d and %d entries.".formatted(target.length, vector.length));
    }
    offer(new Match(id, distance(vector)));
  }

  /** Takes what another search for the same vector has found. */
  public void offer(Match match) {
    if (best.size() < k) {
      best.add(match);
    } else if (k > 0 && NEAR_FIRST.compare(match, best.element()) < 0) {
      best.remove();
      best.add(match);
    }
  }

  /** Returns the best so far, nearest first. */
  public List<Match> matches() {
    return best.stream().sorted(NEAR_FIRST).toList();
  }

  private double distance(double[] vector) {
    return switch (metric) {
      case DOT -> 0 - dot(target, vector);
      case COSINE -> {
        double norms = targetNorm * Math.sqrt(dot(vector, vector));
        yield norms == 0 ? 1 : Math.max(0, 1 - dot(target, vector) / norms);
      }
      case L1, L2 -> {
        double sum = 0;
        for (int i = 0; i < vector.length; i++) {
          double gap = Math.abs(vector[i] - target[i]);
          sum += metric == Metric.L1 ? gap : gap * gap;
        }
        yield metric == Metric.L1 ? sum : Math.sqrt(sum);
      }
    };
  }

  private static double dot(double[] a, double[] b) {
    return Kernels.BEST.dot(a, 0, b, 0, a.length);
  }
}
