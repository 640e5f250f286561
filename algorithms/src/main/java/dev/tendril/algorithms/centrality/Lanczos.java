package dev.tendril.algorithms.centrality;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the eigenvector of a symmetric matrix's greatest eigenvalue by Lanczos's method (1950). It
 * takes about the square root of the steps that power iteration would, and if several share that
 * eigenvalue it ends at the same mixture of them.
 *
 * <p>The answer is a weighted sum of the basis vectors, which are kept while there is room. If they
 * outgrow it, the recurrence runs a second time to add them up, with the same result.
 */
final class Lanczos {
  /** Overwrites the second vector with the matrix times the first. */
  interface Product {
    void apply(double[] vector, double[] into);
  }

  private static final int BISECTIONS = 60;
  private static final int MOST_KEPT = 128;

  private final Product matrix;
  private final double[] start;
  private final DoubleArrayList diagonal = new DoubleArrayList();
  private final DoubleArrayList beside = new DoubleArrayList();
  private final List<double[]> basis = new ArrayList<>();
  private final double room;
  private double[] previous;
  private double[] current;
  private double[] next;

  private Lanczos(Product matrix, double[] start, double spareBytes) {
    room = Math.min(MOST_KEPT, spareBytes / Double.BYTES / start.length);
    this.matrix = matrix;
    this.start = start;
    previous = new double[start.length];
    current = start.clone();
    next = new double[start.length];
  }

  /**
   * Returns the eigenvector of a matrix without negative entries, at length 1.
   *
   * @param start a vector of length 1 without negative entries
   * @param tolerance the residual to reach, as a share of the eigenvalue
   * @param spareBytes the memory that the basis may take
   * @return nothing if {@code steps} steps do not reach it
   */
  static Optional<double[]> dominant(
      Product matrix, double[] start, double tolerance, int steps, double spareBytes) {
    Lanczos method = new Lanczos(matrix, start, spareBytes);
    // Solving the small problem costs as much as its size, so it is done ever less often.
    for (int size = 1, due = 1; size <= steps; size++) {
      if (size <= method.room) {
        method.basis.add(method.current.clone());
      } else {
        method.basis.clear();
      }
      method.step();
      double last = method.beside.getDouble(size - 1);
      if (size >= due || size == steps || last <= tolerance * method.diagonal.getDouble(0)) {
        due = size + 1 + size / 64;
        double value = method.greatestEigenvalue();
        double[] weights = method.eigenvector(value);
        if (last * Math.abs(weights[size - 1]) <= tolerance * value) {
          return Optional.of(method.combine(weights));
        }
      }
    }
    return Optional.empty();
  }

  private void step() {
    matrix.apply(current, next);
    double before = beside.isEmpty() ? 0 : beside.getDouble(beside.size() - 1);
    double own = 0;
    for (int i = 0; i < next.length; i++) {
      next[i] -= before * previous[i];
      own += next[i] * current[i];
    }
    for (int i = 0; i < next.length; i++) {
      next[i] -= own * current[i];
    }
    diagonal.add(own);
    beside.add(RowSums.normalize(next));
    double[] spare = previous;
    previous = current;
    current = next;
    next = spare;
  }

  /** Returns a number just above the greatest eigenvalue of the tridiagonal matrix so far. */
  private double greatestEigenvalue() {
    double low = 0;
    double high = Double.MIN_NORMAL;
    for (int i = 0; i < diagonal.size(); i++) {
      high = Math.max(high, 4 * Math.max(Math.abs(diagonal.getDouble(i)), beside.getDouble(i)));
    }
    double[] pivots = new double[diagonal.size()];
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = (low + high) / 2;
      if (factor(middle, pivots)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high * (1 + 1e-15);
  }

  /** Factors shift·I − T, and tells whether it is positive definite. */
  private boolean factor(double shift, double[] pivots) {
    for (int i = 0; i < pivots.length; i++) {
      double link = i == 0 ? 0 : beside.getDouble(i - 1);
      pivots[i] = shift - diagonal.getDouble(i) - (i == 0 ? 0 : link * (link / pivots[i - 1]));
      if (pivots[i] <= 0) {
        return false;
      }
    }
    return true;
  }

  /** Inverse iteration, whose shift is so near that a few rounds do. */
  private double[] eigenvector(double shift) {
    double[] pivots = new double[diagonal.size()];
    double[] vector = new double[pivots.length];
    vector[0] = 1;
    factor(shift, pivots);
    for (int round = 0; pivots.length > 1 && round < 3; round++) {
      for (int i = 1; i < vector.length; i++) {
        vector[i] += beside.getDouble(i - 1) / pivots[i - 1] * vector[i - 1];
      }
      for (int i = vector.length - 1; i >= 0; i--) {
        double above = i + 1 < vector.length ? beside.getDouble(i) * vector[i + 1] : 0;
        vector[i] = (shift * vector[i] + above) / pivots[i];
      }
      RowSums.normalize(vector);
    }
    return vector;
  }

  private double[] combine(double[] weights) {
    diagonal.clear();
    beside.clear();
    System.arraycopy(start, 0, current, 0, start.length);
    double[] sum = new double[start.length];
    for (int k = 0; k < weights.length; k++) {
      if (k > 0 && basis.isEmpty()) {
        step();
      }
      double[] vector = basis.isEmpty() ? current : basis.get(k);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weights[k] * vector[i];
      }
    }
    // What should be 0 may have been rounded to just below it.
    Arrays.setAll(sum, i -> Math.max(0, sum[i]));
    RowSums.normalize(sum);
    return sum;
  }
}
