package dev.tendril.bench.kronecker;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import dev.tendril.bench.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;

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
    OnTendril.load(graph, store);
    int[] sources = graph.sources(SOURCES);
    String listed =
        Arrays.stream(sources).mapToObj(Integer::toString).collect(Collectors.joining(","));
    Processes.Outcome ours = Processes.java(List.of("-Xmx512m"), OnTendril.class, store, listed);
    Path gap = settings.gap();
    if (gap == null) {
      report.note("GAP did not run: pass the folder of its build with --gap.");
    } else {
      compareWithGap(new OnGap(gap, graph), ours, sources, report);
    }
    compareWithJGraphT(graph, ours, sources[0], report);
  }

  private static void compareWithGap(
      OnGap gap, Processes.Outcome outcome, int[] sources, Report report)
      throws IOException, InterruptedException {
    for (Kernel kernel : Kernel.values()) {
      int count = kernel.hasSource() ? sources.length : 1;
      double ourSeconds = 0;
      double theirSeconds = 0;
      for (int source : Arrays.copyOf(sources, count)) {
        Timing ours = Timing.read(outcome, kernel, source);
        Timing theirs = gap.run(kernel, source);
        ours.requireAgreement(kernel, "GAP", theirs);
        ourSeconds += ours.seconds() / count;
        theirSeconds += theirs.seconds() / count;
      }
      report.compare(kernel.title, "s", ourSeconds, "GAP", theirSeconds, Target.within(1.25));
    }
  }

  private static void compareWithJGraphT(
      KroneckerGraph graph, Processes.Outcome outcome, int source, Report report)
      throws IOException, InterruptedException {
    Processes.Outcome peer =
        Processes.java(
            List.of("-Xms" + (9 * graph.nodeCount() / 1024) + "m", "-Xmx9g", "-XX:+UseParallelGC"),
            OnJGraphT.class,
            graph.folder(),
            graph.scale(),
            source);
    for (Kernel kernel : EnumSet.complementOf(EnumSet.of(Kernel.BETWEENNESS))) {
      Timing ours = Timing.read(outcome, kernel, source);
      Timing theirs = Timing.read(peer, kernel, source);
      if (theirs.answer().isEmpty()) {
        report.note(
            "%s: JGraphT was stopped after %d s.".formatted(kernel.title, OnJGraphT.MOST_SECONDS));
      } else {
        ours.requireAgreement(kernel, "JGraphT", theirs);
        report.compare(kernel.title, "s", ours.seconds(), "JGraphT", theirs.seconds(), Target.NONE);
      }
    }
    report.note("JGraphT has no betweenness from one source. It ran once, in a 9 GiB heap.");
  }
}
