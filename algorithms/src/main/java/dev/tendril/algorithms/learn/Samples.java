package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.stream.IntStream;

/**
 * Inputs and the outputs wanted for them, a row each. Neither matrix is copied. As one sequence of
 * a recurrent network the rows are its steps, and a step whose first target is NaN has none.
 */
public record Samples(FloatMatrix inputs, FloatMatrix targets) {
  public Samples {
    Checks.atLeast(1, inputs.rows(), "The number of samples");
    Checks.atLeast(1, targets.columns(), "The number of outputs");
    Checks.that(
        inputs.rows() == targets.rows(),
        "For %dx%d inputs the shape of the targets must have as many rows"
            .formatted(inputs.rows(), inputs.columns()),
        targets.rows() + "x" + targets.columns());
    ModelChecks.requireFinite(inputs);
    requireFiniteOrAbsent(targets);
  }

  private static void requireFiniteOrAbsent(FloatMatrix targets) {
    for (int row = 0; row < targets.rows(); row++) {
      boolean absent = Double.isNaN(targets.get(row, 0));
      for (int column = 0; !absent && column < targets.columns(); column++) {
        if (!Double.isFinite(targets.get(row, column))) {
          throw new BadArgumentException(
              "Each target of row %d must be finite, but one is %s."
                  .formatted(row, targets.get(row, column)));
        }
      }
    }
  }

  /** Returns samples with one-hot targets. A negative class marks a step without a target. */
  public static Samples ofClasses(FloatMatrix inputs, int[] classes, int classCount) {
    FloatMatrix targets = FloatMatrix.zeros(classes.length, classCount);
    for (int row = 0; row < classes.length; row++) {
      if (classes[row] >= classCount) {
        throw new BadArgumentException(
            "Row %d has class %d, but there are only %d.".formatted(row, classes[row], classCount));
      }
      targets.set(row, Math.max(0, classes[row]), classes[row] < 0 ? Double.NaN : 1);
    }
    return new Samples(inputs, targets);
  }

  public int count() {
    return inputs.rows();
  }

  /** Returns a view of a range of rows. */
  public Samples slice(int from, int to) {
    return new Samples(
        inputs.slice(from, to, 0, inputs.columns()), targets.slice(from, to, 0, targets.columns()));
  }

  boolean hasTarget(int row) {
    return !Double.isNaN(targets.get(row, 0));
  }

  int targetCount() {
    return (int) IntStream.range(0, count()).filter(this::hasTarget).count();
  }

  void requireAllTargets() {
    for (int row = 0; row < count(); row++) {
      if (!hasTarget(row)) {
        throw new BadArgumentException("Row " + row + " has no target.");
      }
    }
  }

  void requireShape(int inputCount, int outputCount) {
    ModelChecks.requireInputs(inputCount, inputs.columns());
    Checks.that(
        targets.columns() == outputCount,
        "The number of targets in a row must be " + outputCount,
        targets.columns());
  }
}
