package dev.tendril.bench.kronecker;

import static java.util.Objects.requireNonNull;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Times the algorithms on a stored graph of scale 20, in a 512 MiB heap and on two threads. */
public final class Kronecker implements Section {
  static final int THREADS = 2;
  private static final int SOURCES = 3;

  @Override
  public String name() {
    return "kronecker";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    KroneckerGraph graph = new KroneckerGraph(settings.data(), settings.quick() ? 12 : 20);
    graph.generate();
    Path store = settings.fresh("kronecker.tendril");
    KernelsOnTendril.load(graph, store);
    int[] sources = graph.sources(SOURCES);
    Path folder = settings.gap();
    OnGap gap = folder == null ? null : new OnGap(folder, graph);
    Map<Kernel, Timing> ours = new EnumMap<>(Kernel.class);
    for (Kernel kernel : Kernel.values()) {
      int[] used = kernel.hasSource() ? sources : Arrays.copyOf(sources, 1);
      ours.put(kernel, compareWithGap(kernel, store, gap, used, report));
    }
    if (gap == null) {
      report.note("GAP did not run: pass the folder of its build with --gap.");
    }
    compareWithJGraphT(graph, ours, sources[0], report);
  }

  /**
   * A shared machine's speed drifts, so the two take turns, and each one's median round counts.
   * Returns our last timing from the first source.
   */
  private static Timing compareWithGap(
      Kernel kernel, Path store, @Nullable OnGap gap, int[] sources, Report report)
      throws IOException, InterruptedException {
    String listed =
        Arrays.stream(sources).mapToObj(Integer::toString).collect(Collectors.joining(","));
    double[] ourRounds = new double[kernel.rounds()];
    double[] theirRounds = new double[kernel.rounds()];
    for (int round = 1; ; round++) {
      Processes.Outcome outcome =
          Processes.java(List.of("-Xmx512m"), KernelsOnTendril.class, store, listed, kernel.name());
      Timing first = Timing.read(outcome, kernel, sources[0]);
      if (gap == null) {
        return first;
      }

      for (int source : sources) {
        Timing ours = Timing.read(outcome, kernel, source);
        Timing theirs = gap.run(kernel, source);
        ours.requireAgreement(kernel, "GAP", theirs);
        ourRounds[round - 1] += ours.seconds() / sources.length;
        theirRounds[round - 1] += theirs.seconds() / sources.length;
      }

      if (round == kernel.rounds()) {
        report.compare(
            kernel.title,
            "s",
            Report.median(ourRounds),
            "GAP",
            Report.median(theirRounds),
            Goal.within(1.25));
        return first;
      }
    }
  }

  private static void compareWithJGraphT(
      KroneckerGraph graph, Map<Kernel, Timing> timings, int source, Report report)
      throws IOException, InterruptedException {
    Processes.Outcome peer =
        Processes.java(
            List.of("-Xms" + (9 * graph.nodeCount() / 1024) + "m", "-Xmx9g", "-XX:+UseParallelGC"),
            OnJGraphT.class,
            graph.folder(),
            graph.scale(),
            source);
    for (Kernel kernel : EnumSet.complementOf(EnumSet.of(Kernel.BETWEENNESS))) {
      Timing ours = requireNonNull(timings.get(kernel));
      Timing theirs = Timing.read(peer, kernel, source);
      if (theirs.answer().isEmpty()) {
        report.note(
            "%s: JGraphT was stopped after %d s.".formatted(kernel.title, OnJGraphT.MOST_SECONDS));
      } else {
        ours.requireAgreement(kernel, "JGraphT", theirs);
        report.compare(
            kernel.title + (kernel.hasSource() ? ", from one source" : ", one run"),
            "s",
            ours.seconds(),
            "JGraphT",
            theirs.seconds(),
            Goal.NONE);
      }
    }
    report.note("JGraphT has no betweenness from one source. It ran once, in a 9 GiB heap.");
  }
}
