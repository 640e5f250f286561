package dev.tendril.bench.writes;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import dev.tendril.bench.taxonomy.Taxonomy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What changing a large store costs, beside what it cost to make. */
public final class ChangesSection implements Section {
  private static final String FIRST = "Tendril, the first import";

  @Override
  public String name() {
    return "changes";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Taxonomy taxonomy = Taxonomy.prepare(settings);
    int scale = settings.quick() ? 20 : 1;
    Path folder = Files.createDirectory(settings.fresh("changes"));
    Processes.Outcome run =
        Processes.java(
            List.of("-Xmx512m"), Changes.class, folder, taxonomy.triples(), 100_000 / scale);
    report.compare(
        "Import 1% more",
        "s", run.number("more seconds"), FIRST, run.number("first seconds"), Goal.within(0.05));
    report.compare(
        "Import 1% more: new files",
        "MiB",
        run.number("more bytes") / 0x1p20,
        FIRST,
        run.number("first bytes") / 0x1p20,
        Goal.within(0.05));
    report.compare(
        "`Write` on every node",
        "s",
        run.number("write seconds"),
        FIRST,
        run.number("first seconds"),
        Goal.within(2));
    report.compare(
        "Find a node by a number",
        "µs",
        1e6 * run.number("by number"),
        "Tendril, by a text",
        1e6 * run.number("by text"),
        Goal.within(2));
    report.limit(
        "The slowest of %,d small commits".formatted(100_000 / scale),
        "ms",
        1e3 * run.number("slowest commit"),
        50);
    report.limit(
        "The same, less the pauses of the garbage collector",
        "ms",
        1e3 * run.number("slowest but for collection"),
        50);
    report.compare(
        "A durable commit, from eight threads",
        "µs",
        1e6 * run.number("eight threads"),
        "Tendril, from one",
        1e6 * run.number("one thread"),
        Goal.timesAsFast(3));
  }
}
