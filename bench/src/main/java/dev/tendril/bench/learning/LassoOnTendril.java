package dev.tendril.bench.learning;

import dev.tendril.algorithms.learn.LinearRegression;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Fits the lasso several times, and reports the middle time. */
public final class LassoOnTendril {
  private static final int RUNS = 15;

  /** These run before the JIT has compiled the kernels. */
  private static final int WARM_UP_RUNS = 20;

  private LassoOnTendril() {}

  public static void main(String[] arguments) throws IOException {
    var numbers =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[0])))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    double[] targets = new double[numbers.remaining() / (Learning.FEATURES + 1)];
    double[] entries = new double[targets.length * Learning.FEATURES];
    numbers.get(entries).get(targets);
    LinearRegression lasso =
        LinearRegression.of(DoubleMatrix.wrap(targets.length, Learning.FEATURES, entries), targets)
            .alpha(Learning.ALPHA);
    double[] seconds = new double[RUNS];
    double[] weights = {};
    for (int run = 0; run < WARM_UP_RUNS; run++) {
      lasso.run();
    }
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      weights = lasso.run().model().weights();
      seconds[run] = (double) (System.nanoTime() - start) / 1e9;
    }
    Processes.report("seconds", Report.median(seconds));
    Processes.report(
        "weights",
        Arrays.stream(weights).mapToObj(Double::toString).collect(Collectors.joining(" ")));
  }
}
