package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;

/** Checks of the sizes, inputs and names that models are given. */
final class ModelChecks {
  private ModelChecks() {}

  /**
   * Returns {@code count} as an array length, or refuses it if {@code count} entries of {@code
   * bytesEach} bytes would not fit.
   */
  static int length(long count, int bytesEach) {
    Memory.require(Execution.defaults(), "The model", (double) count * bytesEach);
    return Memory.arrayLength("The model", count);
  }

  static void requireInputs(int expected, int actual) {
    Checks.that(actual == expected, "The number of inputs must be " + expected, actual);
  }

  static void requireFinite(FloatMatrix inputs) {
    float[] values = new float[inputs.columns()];
    for (int row = 0; row < inputs.rows(); row++) {
      inputs.copyRow(row, values, 0);
      // A finite sum is the quick proof that every term is finite.
      if (!Float.isFinite(Floats.sum(values))) {
        for (float value : values) {
          Checks.that(Float.isFinite(value), "Each input of row " + row + " must be finite", value);
        }
      }
    }
  }

  /** Returns the constant of this name, in any letter case. */
  static <E extends Enum<E>> E constant(Class<E> type, String name) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(name)) {
        return constant;
      }
    }
    throw new BadArgumentException("No %s is called '%s'.".formatted(type.getSimpleName(), name));
  }
}
