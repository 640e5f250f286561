package dev.tendril.bench.matrices;

import dev.tendril.algorithms.matrix.CsrMatrix;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.matrix.SparseBuilder;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * The inputs, and digests of the answers. Entries are eighths, so that every product is exact in
 * any order of addition. {@code matrices.py} has the same formulas.
 */
final class Inputs {
  static final int ENTRIES_PER_ROW = 10;

  private Inputs() {}

  static DoubleMatrix dense(int rows, int columns, int salt) {
    double[] entries = new double[rows * columns];
    Arrays.setAll(entries, at -> entry(at / columns + salt, at % columns));
    return DoubleMatrix.wrap(rows, columns, entries);
  }

  private static double entry(long row, long column) {
    return (double) ((7 * row + 13 * column + row * column) % 23 - 11) / 8;
  }

  static CsrMatrix sparse(int size) {
    SplittableRandom random = new SplittableRandom(size);
    SparseBuilder entries = new SparseBuilder(size, size);
    for (int at = 0; at < size * ENTRIES_PER_ROW; at++) {
      entries.add(at / ENTRIES_PER_ROW, random.nextInt(size), random.nextInt(1, 12) / 8.0);
    }
    return entries.toCsr();
  }

  /** Returns one entry's share of a digest. */
  static double share(int row, int column, double value) {
    return value * ((row + 2L * column) % 5 + 1);
  }

  static double digest(Matrix matrix) {
    double[] sum = {0};
    matrix.forEachNonZero((row, column, value) -> sum[0] += share(row, column, value));
    return sum[0];
  }

  /** Writes the triangles of a torus, a line each, with the vertices numbered at random. */
  static void writeTorus(Path file, int around, int along) throws IOException {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, around * along).boxed().toList());
    Collections.shuffle(numbers, new Random(1));
    IntBinaryOperator at = (i, j) -> numbers.get(i % around * along + j % along);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < around; i++) {
        for (int j = 0; j < along; j++) {
          String diagonal = at.applyAsInt(i, j) + " " + at.applyAsInt(i + 1, j + 1) + " ";
          out.write(
              diagonal
                  + at.applyAsInt(i + 1, j)
                  + "\n"
                  + diagonal
                  + at.applyAsInt(i, j + 1)
                  + "\n");
        }
      }
    }
  }

  /** Writes a table whose y is a sum of four columns with known weights, and noise. */
  static void writeTable(Path file, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(rows);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id,x1,x2,x3,x4,y\n");
      for (int row = 0; row < rows; row++) {
        out.write("n" + row);
        int y = random.nextInt(-100, 101);
        for (int weight = 1; weight <= 4; weight++) {
          int x = random.nextInt(-1000, 1001);
          out.write("," + x / 100.0);
          y += weight * x;
        }
        out.write("," + y / 100.0 + "\n");
      }
    }
  }
}
