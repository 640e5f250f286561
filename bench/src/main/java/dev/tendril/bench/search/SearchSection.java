package dev.tendril.bench.search;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import dev.tendril.bench.taxonomy.Taxonomy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Searching for words beside plain Lucene, and for vectors beside hnswlib and NumPy. */
public final class SearchSection implements Section {
  private static final Path FASHION = Path.of("/usr/share/datasets/fashion-mnist");
  private static final List<String> FLAGS = List.of("--add-modules=jdk.incubator.vector", "-Xmx4g");

  @Override
  public String name() {
    return "search";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Processes.Outcome words =
        Processes.java(
            FLAGS,
            NameSearch.class,
            Taxonomy.prepare(settings).triples(),
            Files.createDirectory(settings.fresh("names")));
    report.compare(
        "The ten best names for a phrase",
        "µs",
        1e6 * words.number("tendril"),
        "Lucene alone",
        1e6 * words.number("lucene"),
        Goal.within(1.5));

    int images = settings.quick() ? 3_000 : 60_000;
    List<Processes.Outcome> peers =
        Files.isDirectory(FASHION)
            ? Processes.python("search.py", FASHION, images, Images.QUERIES)
            : List.of();
    if (peers.isEmpty()) {
      report.note(
          "Vectors did not run: install Debian's dataset-fashion-mnist and python3-hnswlib.");
      return;
    }
    Processes.Outcome theirs = peers.get(0);
    Processes.Outcome ours =
        Processes.java(FLAGS, Images.class, FASHION, images, settings.fresh("images.tendril"));
    Report.requireSame("Nearest images", ours.text("answer"), "NumPy", theirs.text("answer"));
    report.compare(
        "Ten near images, at a recall of 0.95",
        "µs",
        1e6 * ours.number("approximate"),
        "hnswlib",
        1e6 * theirs.number("approximate"),
        Goal.timesAsFast(0.7));
    report.compare(
        "The ten nearest images",
        "ms",
        1e3 * ours.number("exact"),
        "NumPy",
        1e3 * theirs.number("exact"),
        Goal.within(1.5));
    report.compare(
        "Index the images, on one thread",
        "s",
        ours.number("build"),
        "hnswlib",
        theirs.number("build"),
        Goal.NONE);
    report.note(
        "Tendril's recall was %s with an effort of %s, and hnswlib's %s with %s."
            .formatted(
                ours.text("recall"),
                ours.text("effort"),
                theirs.text("recall"),
                theirs.text("effort")));
  }
}
