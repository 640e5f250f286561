package dev.tendril.bench.matrices;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Processes.Outcome;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Dense and sparse products, Betti numbers and least squares, each beside the usual library. */
public final class MatricesSection implements Section {
  private static final List<String> PLAIN = List.of("-Xms2g", "-Xmx2g");
  private static final List<String> VECTOR =
      List.of("-Xms2g", "-Xmx2g", "--add-modules=jdk.incubator.vector");

  @Override
  public String name() {
    return "matrices";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    double seconds = settings.quick() ? 0.1 : 1.5;
    products(settings.quick() ? 128 : 1024, settings.quick() ? 2000 : 100_000, seconds, report);
    betti(settings, seconds, report);
    leastSquares(settings, report);
  }

  private static void products(int side, int sparseSide, double seconds, Report report)
      throws Exception {
    // A shared machine's speed drifts by the second, so the two take turns, and the medians count.
    List<Outcome> vectors = new ArrayList<>();
    List<Outcome> openBlas = new ArrayList<>();
    for (int round = 0; round < 7; round++) {
      vectors.add(Processes.java(VECTOR, MatricesOnTendril.class, "dense", seconds, side));
      python("dense", seconds / 2, side).stream()
          .min(Comparator.comparingDouble(peer -> peer.number("float32") + peer.number("float64")))
          .ifPresent(openBlas::add);
    }
    Outcome plain = Processes.java(PLAIN, MatricesOnTendril.class, "dense", seconds, side);
    Outcome ejml = Processes.java(PLAIN, OnEjml.class, seconds, side, sparseSide);
    Outcome sparse = Processes.java(PLAIN, MatricesOnTendril.class, "sparse", seconds, sparseSide);
    for (String type : List.of("float32", "float64")) {
      String task = "%d² product, %s".formatted(side, type);
      if (!openBlas.isEmpty()) {
        compare(
            task,
            type,
            median(vectors, type),
            "OpenBLAS",
            median(openBlas, type),
            type,
            Goal.timesAsFast(0.85),
            report);
      }
      compare(
          task + ", no vector module",
          type,
          plain,
          "EJML",
          ejml,
          type,
          Goal.timesAsFast(3),
          report);
    }
    for (String key : List.of("vector", "sparse")) {
      String other = key + ", other way";
      String task =
          String.format(
              Locale.ROOT,
              "Sparse × %s, %,d rows of %d entries",
              key,
              sparseSide,
              Inputs.ENTRIES_PER_ROW);
      compare(
          task,
          key,
          sparse,
          "EJML",
          ejml,
          ejml.number(other) < ejml.number(key) ? other : key,
          Goal.within(1),
          report);
    }
    report.note(
        "EJML multiplies by a vector on one thread only, so Tendril does too. Tendril's sparse product is new and sorted each time; EJML's is reused and unsorted.");
    report.note("Tendril's kernels: " + vectors.get(0).text("kernels") + ".");
    if (openBlas.isEmpty()) {
      report.note("OpenBLAS did not run: it needs NumPy (python3-numpy and libopenblas0).");
    }
  }

  private static Outcome median(List<Outcome> runs, String key) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(run -> run.number(key)))
        .toList()
        .get(runs.size() / 2);
  }

  private static void betti(Settings settings, double seconds, Report report) throws Exception {
    int around = settings.quick() ? 10 : 250;
    Path mesh = settings.fresh("torus.txt");
    Inputs.writeTorus(mesh, around, 200);
    Outcome ours = Processes.java(PLAIN, MatricesOnTendril.class, "betti", seconds, mesh);
    String task = String.format(Locale.ROOT, "Betti numbers of %,d triangles", 2 * around * 200);
    Report.requireSame(task, ours.text("betti answer"), "a torus", "[1, 2, 1]");
    python("betti", seconds, mesh).stream()
        .min(Comparator.comparingDouble(peer -> peer.number("betti")))
        .ifPresentOrElse(
            peer -> {
              compare(task, "betti", ours, "GUDHI", peer, "betti", Goal.within(1), report);
              report.note(
                  "Tendril's time includes building the complex. GUDHI's does not, as Python would slow that.");
            },
            () -> report.note("GUDHI did not run: it needs python3-gudhi."));
  }

  private static void leastSquares(Settings settings, Report report) throws Exception {
    int rows = settings.quick() ? 20_000 : 1_000_000;
    Path table = settings.fresh("regression.csv");
    Path store = settings.fresh("regression.tendril");
    Inputs.writeTable(table, rows);
    Processes.tendril("", "import", store, table);
    Outcome ours = Processes.java(List.of("-Xmx256m"), MatricesOnTendril.class, "solve", 0, store);
    List<Outcome> numPy = python("solve", 0, table);
    for (int i = 0; i < 4; i++) {
      String key = "weight " + i;
      double expected = numPy.isEmpty() ? i + 1 : numPy.get(0).number(key);
      if (!(Math.abs(ours.number(key) - expected) < (numPy.isEmpty() ? 0.01 : 1e-9))) {
        Report.requireSame("Least squares, " + key, ours.number(key), "the reference", expected);
      }
    }
    report.note(
        String.format(
            Locale.ROOT,
            "Least squares on %,d × 4, from stored properties by three calls, ran in a heap of %s MiB and took %.1f s from the JVM's start. The weights agree with %s.",
            rows,
            ours.text("heap"),
            ours.seconds(),
            numPy.isEmpty() ? "those that made the data" : "NumPy's"));
  }

  private static void compare(
      String task,
      String key,
      Outcome ours,
      String peer,
      Outcome theirs,
      String theirKey,
      Goal target,
      Report report) {
    Report.requireSame(task, answer(ours, key), peer, answer(theirs, theirKey));
    report.compare(task, "ms", ours.number(key), peer, theirs.number(theirKey), target);
  }

  /** Python and Java print one number differently. */
  private static Object answer(Outcome outcome, String key) {
    String text = outcome.text(key + " answer");
    return text.startsWith("[") ? text : (Object) Double.valueOf(text);
  }

  private static List<Outcome> python(String task, double seconds, Object input) throws Exception {
    return Processes.python("matrices.py", task, seconds, input);
  }
}
