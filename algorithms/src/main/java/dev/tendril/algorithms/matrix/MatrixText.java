package dev.tendril.algorithms.matrix;

import java.util.Locale;
import java.util.stream.IntStream;

/** Prints matrices for people to read. */
final class MatrixText {
  /** This many rows and columns are shown at each end. */
  private static final int SHOWN = 4;

  private MatrixText() {}

  /** Returns the shape and the entries, without the middle of a large matrix. */
  static String of(Matrix matrix) {
    StringBuilder text = new StringBuilder(Shapes.of(matrix));
    for (int row : shown(matrix.rows())) {
      text.append('\n');
      for (int column : shown(matrix.columns())) {
        text.append(
            row < 0 || column < 0
                ? "%12s".formatted("...")
                : String.format(Locale.ROOT, "%12.5g", matrix.get(row, column)));
      }
    }
    return text.toString();
  }

  private static int[] shown(int count) {
    return count <= 2 * SHOWN + 1
        ? IntStream.range(0, count).toArray()
        : IntStream.rangeClosed(0, 2 * SHOWN)
            .map(i -> i < SHOWN ? i : i == SHOWN ? -1 : count - 2 * SHOWN - 1 + i)
            .toArray();
  }
}
