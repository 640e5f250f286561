package dev.tendril.bench.writes;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import dev.tendril.bench.taxonomy.Taxonomy;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Writing beside SQLite and RDF4J's NativeStore, and reading beside a compacted store. */
public final class WritesSection implements Section {
  @Override
  public String name() {
    return "writes";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    int scale = settings.quick() ? 20 : 1;
    // The disk's mood changes by the second, so the two take turns.
    double[][] commits = new double[2][5];
    for (int round = 0; round < commits[0].length; round++) {
      Processes.Outcome ours = run(settings, Commits.class, "tendril", 2000 / scale);
      Processes.Outcome theirs = run(settings, Commits.class, "sqlite", 2000 / scale);
      Report.requireSame("Commits", ours.text("answer"), "SQLite", theirs.text("answer"));
      commits[0][round] = 1e6 * ours.number("seconds");
      commits[1][round] = 1e6 * theirs.number("seconds");
    }
    report.compare(
        "A durable commit of one edge",
        "µs",
        Report.median(commits[0]),
        "SQLite (WAL, FULL)",
        Report.median(commits[1]),
        Goal.timesAsFast(1));

    Processes.Outcome ours = run(settings, Edits.class, "tendril", 1_000_000 / scale);
    Processes.Outcome theirs = run(settings, Edits.class, "native", 1_000_000 / scale);
    Report.requireSame("Edits", ours.text("answer"), "NativeStore", theirs.text("answer"));
    report.compare(
        "A million edits, in batches of 1,000",
        "s",
        ours.number("seconds"),
        "RDF4J NativeStore, not syncing",
        theirs.number("seconds"),
        Goal.timesAsFast(5));

    Processes.Outcome churn =
        Processes.java(
            List.of("-Xmx4g"),
            Churn.class,
            settings.fresh("writes"),
            Taxonomy.prepare(settings).triples());
    Report.requireSame(
        "Closure", churn.text("recent answer"), "compacted", churn.text("compacted answer"));
    report.compare(
        "Descendants of the root, 1% of edges unmerged",
        "ms",
        churn.number("recent"),
        "Tendril, compacted",
        churn.number("compacted"),
        Goal.within(1.5));
    report.compare(
        "Disk after rewriting every edge ten times",
        "MiB",
        churn.number("rewritten") / 0x1p20,
        "Tendril, fresh",
        churn.number("fresh") / 0x1p20,
        Goal.within(2));
  }

  private static Processes.Outcome run(Settings settings, Class<?> main, String system, int count)
      throws IOException, InterruptedException {
    return Processes.java(
        List.of("-Xmx4g"), main, system, Files.createDirectory(settings.fresh("writes")), count);
  }
}
