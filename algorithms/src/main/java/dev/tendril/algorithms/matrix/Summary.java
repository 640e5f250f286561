package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Figures of a matrix. The zeros of a sparse one count; without entries, the extremes are NaN.
 *
 * @param norm1 the largest sum of a column's absolute values
 * @param normInf the same of a row's
 */
public record Summary(
    long nonZeros,
    double min,
    double max,
    double sum,
    double norm1,
    double frobenius,
    double normInf) {
  public static Summary of(Matrix matrix) {
    Memory.require(
        Execution.defaults(),
        "The summary",
        Double.BYTES * ((double) matrix.rows() + matrix.columns()));
    double[] rowSums = new double[matrix.rows()];
    double[] columnSums = new double[matrix.columns()];
    DoubleSummaryStatistics entries = new DoubleSummaryStatistics();
    matrix.forEachNonZero(
        (row, column, value) -> {
          entries.accept(value);
          rowSums[row] += Math.abs(value);
          columnSums[column] += Math.abs(value);
        });
    long nonZeros = entries.getCount();
    if (nonZeros < (long) matrix.rows() * matrix.columns()) {
      entries.accept(0);
    }
    boolean empty = entries.getCount() == 0;
    // A power of two keeps the squares from overflowing, and rounds nothing.
    int exponent = empty ? 0 : Math.getExponent(Math.max(-entries.getMin(), entries.getMax()));
    double unit = Math.scalb(1.0, Math.max(-1000, Math.min(1000, exponent)));
    double[] squares = {0};
    matrix.forEachNonZero((row, column, value) -> squares[0] += value / unit * (value / unit));
    return new Summary(
        nonZeros,
        empty ? Double.NaN : entries.getMin(),
        empty ? Double.NaN : entries.getMax(),
        entries.getSum(),
        Arrays.stream(columnSums).max().orElse(0),
        unit * Math.sqrt(squares[0]),
        Arrays.stream(rowSums).max().orElse(0));
  }
}
