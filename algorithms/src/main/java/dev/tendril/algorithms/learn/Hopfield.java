package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import dev.tendril.algorithms.matrix.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A memory that restores patterns from damaged copies. An input above the threshold is on, and any
 * other off. The weights are a units × units matrix, from the projection rule (Personnaz, Guyon and
 * Dreyfus, 1985), which unlike Hebb's also keeps patterns that resemble each other.
 */
public final class Hopfield extends Model {
  private static final int MOST_SWEEPS = 100;
  private static final double NEGLIGIBLE = 1e-4;

  private final double threshold;
  private final float[][] patterns;
  private final float[][] couplings;

  private Hopfield(FloatMatrix samples, double threshold) {
    Checks.atLeast(1, samples.rows(), "The number of patterns");
    Checks.atLeast(1, samples.columns(), "The number of units");
    Checks.that(Double.isFinite(threshold), "The threshold must be finite", threshold);
    ModelChecks.requireFinite(samples);
    int units = samples.columns();
    this.threshold = threshold;
    couplings = new float[ModelChecks.length((long) units * units, 32) / units][units];
    patterns = new float[samples.rows()][units];
    for (int i = 0; i < patterns.length; i++) {
      samples.copyRow(i, patterns[i], 0);
      patterns[i] = signs(patterns[i], threshold);
    }
  }

  /** Stores each row, with a threshold of 0: both 0/1 and −1/1 patterns suit that. */
  public static Hopfield of(FloatMatrix patterns) {
    return of(patterns, 0, Execution.defaults());
  }

  public static Hopfield of(FloatMatrix patterns, double threshold, Execution execution) {
    Hopfield memory = new Hopfield(patterns, threshold);
    int units = memory.inputs();
    List<double[]> basis = new ArrayList<>();
    for (int i = 0; i < patterns.rows() && basis.size() < units; i++) {
      execution.monitor().checkCancelled();
      execution.monitor().progress("Storing patterns", i + 1, patterns.rows());
      double[] rest = ArrayMath.toDoubles(memory.patterns[i]);
      basis.forEach(axis -> ArrayMath.addScaled(-ArrayMath.dot(axis, rest), axis, rest));
      double norm = Math.sqrt(ArrayMath.dot(rest, rest));
      if (norm > NEGLIGIBLE) {
        basis.add(Arrays.stream(rest).map(x -> x / norm).toArray());
      }
    }
    DoubleMatrix axes = DoubleMatrix.of(basis.toArray(double[][]::new));
    double[] projection = new double[units * units];
    Matrices.multiply(
        axes.transpose(), axes, DoubleMatrix.wrap(units, units, projection), execution);
    for (int unit = 0; unit < units; unit++) {
      projection[unit * units + unit] = 0;
    }
    memory.assign(projection);
    return memory;
  }

  private static float[] signs(float[] values, double threshold) {
    float[] signs = new float[values.length];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = values[i] > threshold ? 1 : -1;
    }
    return signs;
  }

  @Override
  public int outputs() {
    return patterns.length;
  }

  @Override
  public int inputs() {
    return couplings.length;
  }

  /** Updates one unit after another until none changes, and returns the state as −1 and 1. */
  public float[] recall(float... cue) {
    ModelChecks.requireInputs(inputs(), cue.length);
    float[] state = signs(cue, threshold);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int unit = 0; unit < state.length; unit++) {
        if (state[unit] * Floats.dot(couplings[unit], state) < -NEGLIGIBLE) {
          state[unit] = -state[unit];
          changed = true;
        }
      }
    }
    return state;
  }

  /**
   * Returns the row of the stored pattern that differs from a cue in the fewest units. Among equals
   * it is the one nearest to what {@link #recall} gives, which alone may settle on a blend.
   */
  public int nearest(float... cue) {
    float[] recalled = recall(cue);
    float[] given = signs(cue, threshold);
    return IntStream.range(0, patterns.length)
        .boxed()
        .min(
            Comparator.<Integer>comparingDouble(i -> Floats.l1Distance(patterns[i], given))
                .thenComparingDouble(i -> Floats.l1Distance(patterns[i], recalled)))
        .orElseThrow();
  }

  @Override
  public double[] weights() {
    return ArrayMath.toDoubles(FloatMatrix.of(couplings).toArray());
  }

  @Override
  void assign(double[] weights) {
    FloatMatrix all = FloatMatrix.wrap(inputs(), inputs(), ArrayMath.toFloats(weights));
    for (int unit = 0; unit < couplings.length; unit++) {
      all.copyRow(unit, couplings[unit], 0);
    }
  }

  @Override
  void describe(JsonFields json) {
    json.put("kind", "hopfield")
        .put("inputs", inputs())
        .put("threshold", threshold)
        .put("patterns", FloatMatrix.of(patterns).toArray());
  }

  static Hopfield read(JsonFields json) {
    int units = json.integer("inputs");
    double threshold = json.number("threshold");
    double[] signs = json.numbers("patterns");
    if (units < 1 || signs.length % units != 0) {
      throw json.error("patterns", "each pattern needs a number for each input");
    }
    float[] values =
        ArrayMath.toFloats(
            Arrays.stream(signs).map(x -> Math.copySign(Float.MAX_VALUE, x)).toArray());
    return new Hopfield(FloatMatrix.wrap(signs.length / units, units, values), threshold);
  }
}
