package dev.tendril.bench.learning;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Trains a 784-128-10 network on Fashion-MNIST, and a lasso on correlated features. Each side has
 * its data in memory before the clock starts, and scikit-learn takes its fastest set-up.
 */
public final class Learning implements Section {
  static final int FEATURES = 100;
  static final double ALPHA = 0.01;

  private static final Path FASHION = Path.of("/usr/share/datasets/fashion-mnist");
  private static final String PYTHON = "/usr/bin/python3";
  private static final String PEER = "scikit-learn";
  private static final List<String> FLAGS =
      List.of("--add-modules=jdk.incubator.vector", "-Xms2g", "-Xmx2g");
  private static final double MOST_ERROR_PERCENT = 13.5;
  private static final double MOST_ERROR_GAP_PERCENT = 2;
  private static final double MOST_WEIGHT_GAP = 1e-4;

  @Override
  public String name() {
    return "learning";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    if (!hasPeer()) {
      report.note("scikit-learn did not run: install Debian's python3-sklearn.");
    }
    if (Files.isDirectory(FASHION)) {
      fashion(settings, report);
    } else {
      report.note("Fashion-MNIST did not run: install Debian's dataset-fashion-mnist.");
    }
    lasso(settings, report);
  }

  private static boolean hasPeer() throws InterruptedException {
    try {
      Processes.run(
          Map.of(), PYTHON, "-c", "import importlib.util as u; exit(not u.find_spec('sklearn'))");
      return true;
    } catch (IOException absent) {
      return false;
    }
  }

  private static Optional<Processes.Outcome> peer(Object... arguments)
      throws IOException, InterruptedException {
    List<Object> command =
        new ArrayList<>(
            List.of(PYTHON, Settings.root().resolve("bench/src/main/python/learning.py")));
    Collections.addAll(command, arguments);
    return hasPeer() ? Optional.of(Processes.run(Map.of(), command.toArray())) : Optional.empty();
  }

  private static void fashion(Settings settings, Report report)
      throws IOException, InterruptedException {
    int epochs = settings.quick() ? 1 : 5;
    int seeds = settings.quick() ? 1 : 3;
    Processes.Outcome ours =
        Processes.java(
            FLAGS,
            FashionOnTendril.class,
            FASHION,
            epochs,
            seeds,
            settings.fresh("fashion.tendril"));
    Optional<Processes.Outcome> theirs = peer("fashion", FASHION, epochs, seeds);
    String task = "Fashion-MNIST, " + epochs + (epochs == 1 ? " epoch" : " epochs");
    Report.requireSame(task, ours.text("digest"), PEER, theirs.orElse(ours).text("digest"));
    compare(report, task, "s", "seconds", ours, theirs, Goal.timesAsFast(2));
    compare(report, task + ": test error", "%", "error", ours, theirs, Goal.NONE);
    if (!settings.quick()) {
      report.limit(task + ": test error", "%", ours.number("error"), MOST_ERROR_PERCENT);
    }
    requireClose(task, "error", ours, theirs, MOST_ERROR_GAP_PERCENT);
  }

  private static void lasso(Settings settings, Report report)
      throws IOException, InterruptedException {
    int rows = settings.quick() ? 5_000 : 100_000;
    Path file = Files.write(settings.fresh("lasso.doubles"), lassoData(rows));
    Processes.Outcome ours = Processes.java(FLAGS, LassoOnTendril.class, file);
    Optional<Processes.Outcome> theirs = peer("lasso", file, FEATURES, ALPHA);
    String task = String.format(Locale.ROOT, "Lasso, %,d × %d", rows, FEATURES);
    requireClose(task, "weights", ours, theirs, MOST_WEIGHT_GAP);
    compare(report, task, "s", "seconds", ours, theirs, Goal.within(1));
  }

  /** Returns the rows and then the targets. Neighbouring features correlate by 0.8. */
  private static byte[] lassoData(int rows) {
    ByteBuffer bytes =
        ByteBuffer.allocate(rows * (FEATURES + 1) * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    Random random = new Random(1);
    double[] targets = new double[rows];
    for (int row = 0; row < rows; row++) {
      double value = random.nextGaussian();
      targets[row] = 3 + random.nextGaussian();
      for (int j = 0; j < FEATURES; j++) {
        value = 0.8 * value + 0.6 * random.nextGaussian();
        bytes.putDouble(value);
        targets[row] += j % 7 == 0 ? Math.cos(j) * value : 0;
      }
    }
    bytes.asDoubleBuffer().put(targets);
    return bytes.array();
  }

  private static void compare(
      Report report,
      String task,
      String unit,
      String result,
      Processes.Outcome ours,
      Optional<Processes.Outcome> theirs,
      Goal target) {
    double figure = theirs.map(outcome -> outcome.number(result)).orElse(Double.NaN);
    report.compare(task, unit, ours.number(result), PEER, figure, target);
  }

  private static void requireClose(
      String task,
      String result,
      Processes.Outcome ours,
      Optional<Processes.Outcome> peer,
      double gap) {
    peer.ifPresent(
        theirs -> {
          double[] a = numbers(ours.text(result));
          double[] b = numbers(theirs.text(result));
          if (a.length != b.length
              || !IntStream.range(0, a.length).allMatch(i -> Math.abs(a[i] - b[i]) <= gap)) {
            Report.requireSame(task, ours.text(result), PEER, theirs.text(result));
          }
        });
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
