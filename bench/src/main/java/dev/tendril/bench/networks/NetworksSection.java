package dev.tendril.bench.networks;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Processes.Outcome;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Each graph procedure for analysts that igraph has too, as a whole {@code CALL} on a store. */
public final class NetworksSection implements Section {
  @Override
  public String name() {
    return "networks";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Path folder = Files.createDirectory(settings.fresh("networks"));
    for (SeededNetwork network : SeededNetwork.values()) {
      network.write(folder, settings.quick());
    }
    List<Object> arguments = new ArrayList<>(List.of(folder, settings.quick() ? 0.1 : 2));
    Collections.addAll(arguments, Job.values());
    List<Outcome> peers = Processes.python("networks.py", arguments.toArray());
    if (peers.isEmpty()) {
      report.note("igraph did not run: it needs python3-igraph and python3-numpy.");
      return;
    }
    // The heap is touched beforehand, as that of a JVM is once it has run for a while.
    Outcome ours =
        Processes.java(
            List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"),
            CallTimer.class,
            arguments.toArray());
    for (Job job : Job.values()) {
      Outcome peer =
          Collections.min(peers, Comparator.comparingDouble(each -> each.number(job.name())));
      requireSame(job, ours, peer);
      report.compare(
          String.format(
              Locale.ROOT, "`%s`, %,d edges", job.call, job.network.edges(settings.quick())),
          "ms",
          ours.number(job.name()),
          "igraph " + peer.text("version"),
          peer.number(job.name()),
          Goal.within(1));
    }
    report.note(
        "Both run on one thread. igraph matches only bipartite graphs, so that row's graph is one. Its similarities are"
            + " whole matrices, and its time leaves out picking the ten best of each row.");
    report.note(
        "Label propagation is random, so there only the numbers of communities are compared, to within a quarter.");
  }

  private static void requireSame(Job job, Outcome ours, Outcome peer) {
    boolean random = job == Job.LABEL_PROPAGATION;
    for (String figure :
        random ? List.of("count", "distinct") : List.of("count", "sum", "squares")) {
      double own = ours.number(job + " " + figure);
      double theirs = peer.number(job + " " + figure);
      if (!(Math.abs(own - theirs) <= (random ? 0.25 : 1e-7) * Math.abs(theirs))) {
        Report.requireSame(job + ", " + figure, own, "igraph", theirs);
      }
    }
  }
}
