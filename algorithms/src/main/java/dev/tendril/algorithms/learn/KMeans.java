package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Puts the rows of a matrix into k clusters so that they lie near their clusters' means. With fewer
 * than k different rows there are as many clusters as those.
 *
 * <p>Lloyd's iteration from greedy k-means++ starts (Arthur and Vassilvitskii, 2007), of which the
 * best is kept. Parallel; O(nkd) time an iteration, and a copy of the matrix.
 */
public final class KMeans implements Algorithm<KMeans.Fit> {
  /**
   * A clustering.
   *
   * @param clusters each row's cluster
   * @param centers a row for each cluster
   * @param inertia the sum of the squared distances from rows to their centers
   * @param converged whether the last iteration moved no row
   */
  public record Fit(Partition clusters, DoubleMatrix centers, double inertia, boolean converged) {}

  private static final int ROWS_PER_TASK = 256;

  private final DoubleMatrix samples;
  private final int k;
  private int starts = 10;
  private int iterations = 300;
  private long seed;

  private KMeans(DoubleMatrix samples, int k) {
    this.samples = samples;
    this.k = k;
  }

  public static KMeans of(DoubleMatrix samples, int k) {
    Checks.that(
        k >= 1 && k <= samples.rows(),
        "k must lie between 1 and the number of samples, " + samples.rows(),
        k);
    return new KMeans(samples, k);
  }

  /** Sets how many random starts to try: 10 unless set. */
  public KMeans starts(int starts) {
    Checks.atLeast(1, starts, "The number of starts");
    this.starts = starts;
    return this;
  }

  /** Sets after how many iterations each start ends: 300 unless set. */
  public KMeans iterations(int iterations) {
    Checks.atLeast(1, iterations, "The number of iterations");
    this.iterations = iterations;
    return this;
  }

  public KMeans seed(long seed) {
    this.seed = seed;
    return this;
  }

  @Override
  public Fit run(Execution execution) {
    Memory.require(
        execution, "k-means", (8.0 * samples.columns() + 64) * (samples.rows() + 4.0 * k));
    double[][] rows = new double[samples.rows()][samples.columns()];
    for (int row = 0; row < rows.length; row++) {
      samples.copyRow(row, rows[row], 0);
      for (double value : rows[row]) {
        if (!(Math.abs(value) <= 1e140)) {
          throw new BadArgumentException(
              "Row %d holds %s, which is too large to square.".formatted(row, value));
        }
      }
    }
    Random random = new Random(seed);
    Fit best = refine(rows, choose(rows, random, execution), execution);
    for (int start = 1; start < starts; start++) {
      execution.monitor().progress("k-means", start, starts);
      Fit fit = refine(rows, choose(rows, random, execution), execution);
      best = fit.inertia() < best.inertia() ? fit : best;
    }
    return best;
  }

  /** Draws a few rows by their squared distance from the centers so far, and keeps the best. */
  private double[][] choose(double[][] rows, Random random, Execution execution) {
    List<double[]> centers = new ArrayList<>();
    double[] distances = new double[rows.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    double total = Double.POSITIVE_INFINITY;
    while (centers.size() < k && total > 0) {
      double[] before = distances;
      double sum = total;
      double[] center = rows[0];
      total = Double.POSITIVE_INFINITY;
      for (int tries = centers.isEmpty() ? 1 : 2 + (int) Math.log(k); tries > 0; tries--) {
        double[] candidate =
            rows[centers.isEmpty() ? random.nextInt(rows.length) : draw(before, sum, random)];
        double[] after = new double[rows.length];
        Workers.forEach(
            execution,
            rows.length,
            ROWS_PER_TASK,
            (from, to) -> {
              for (int row = from; row < to; row++) {
                after[row] = Math.min(before[row], squaredDistance(rows[row], candidate));
              }
            });
        double left = Arrays.stream(after).sum();
        if (left < total) {
          total = left;
          distances = after;
          center = candidate;
        }
      }
      centers.add(center.clone());
    }
    return centers.toArray(double[][]::new);
  }

  private static int draw(double[] weights, double total, Random random) {
    double left = random.nextDouble() * total;
    int drawn = 0;
    for (int row = 0; row < weights.length && left >= 0; row++) {
      drawn = weights[row] > 0 ? row : drawn;
      left -= weights[row];
    }
    return drawn;
  }

  private Fit refine(double[][] rows, double[][] centers, Execution execution) {
    int[] labels = new int[rows.length];
    Arrays.fill(labels, -1);
    double[] distances = new double[rows.length];
    boolean moved = assign(rows, centers, labels, distances, execution);
    for (int done = 0; moved && done < iterations; done++) {
      recenter(rows, labels, distances, centers);
      moved = assign(rows, centers, labels, distances, execution);
    }
    Partition clusters = Partition.byLabel(labels);
    double[][] ordered = new double[clusters.count()][];
    clusters.nodes().forEach(row -> ordered[clusters.groupOf(row)] = centers[labels[row]]);
    return new Fit(clusters, DoubleMatrix.of(ordered), Arrays.stream(distances).sum(), !moved);
  }

  /** Gives each row its nearest center, and tells whether any has a new one. */
  private static boolean assign(
      double[][] rows, double[][] centers, int[] labels, double[] distances, Execution execution) {
    return Workers.map(
            execution,
            rows.length,
            ROWS_PER_TASK,
            (from, to) -> {
              boolean moved = false;
              for (int row = from; row < to; row++) {
                int nearest = Math.max(0, labels[row]);
                distances[row] = squaredDistance(rows[row], centers[nearest]);
                for (int center = 0; center < centers.length; center++) {
                  double distance = squaredDistance(rows[row], centers[center]);
                  if (distance < distances[row]) {
                    distances[row] = distance;
                    nearest = center;
                  }
                }
                moved |= nearest != labels[row];
                labels[row] = nearest;
              }
              return moved;
            })
        .contains(true);
  }

  /** A center without rows moves to the row that lies furthest from its own. */
  private static void recenter(
      double[][] rows, int[] labels, double[] distances, double[][] centers) {
    int[] sizes = new int[centers.length];
    Arrays.stream(labels).forEach(label -> sizes[label]++);
    Arrays.stream(centers).forEach(center -> Arrays.fill(center, 0));
    for (int row = 0; row < rows.length; row++) {
      ArrayMath.addScaled(1.0 / sizes[labels[row]], rows[row], centers[labels[row]]);
    }
    for (int center = 0; center < centers.length; center++) {
      if (sizes[center] == 0) {
        int furthest =
            IntStream.range(0, rows.length)
                .reduce(0, (a, b) -> distances[b] > distances[a] ? b : a);
        centers[center] = rows[furthest].clone();
        distances[furthest] = 0;
      }
    }
  }

  /** Two sums, since each addition must wait for the one before. */
  private static double squaredDistance(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int j = 0;
    for (; j + 1 < a.length; j += 2) {
      even += (a[j] - b[j]) * (a[j] - b[j]);
      odd += (a[j + 1] - b[j + 1]) * (a[j + 1] - b[j + 1]);
    }
    return even + odd + (j < a.length ? (a[j] - b[j]) * (a[j] - b[j]) : 0);
  }
}
