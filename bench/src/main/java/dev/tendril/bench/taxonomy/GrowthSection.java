package dev.tendril.bench.taxonomy;

import static java.util.Objects.requireNonNull;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;

/** Ten copies of the taxonomy under one root, beside one copy, in a heap that holds neither. */
public final class GrowthSection implements Section {
  private static final int COPIES = 10;
  private static final String ONE = "Tendril, one copy";
  private static final Pattern TAXON = Pattern.compile("NCBITaxon_(?!1>)(?=\\d)");

  @Override
  public String name() {
    return "growth";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Taxonomy taxonomy = Taxonomy.prepare(settings);
    Path copies = multiplied(taxonomy.triples(), settings);
    Path small = settings.data().resolve("taxonomy.tendril");
    Path large = settings.data().resolve("tenfold.tendril");
    // One copy's terms fit the larger budget, the default in this heap; neither's fit the smaller.
    for (String budget : List.of("32m", "170m")) {
      double once = importing(settings.fresh("taxonomy.tendril"), taxonomy.triples(), budget);
      double tenfold = importing(settings.fresh("tenfold.tendril"), copies, budget);
      report.compare(
          "Import, 512 MiB heap, `--memory " + budget + "`",
          "s",
          tenfold,
          ONE,
          once,
          Goal.within(13));
    }
    report.compare(
        "Disk",
        "MiB",
        (double) Settings.sizeOf(large) / 0x1p20,
        ONE,
        (double) Settings.sizeOf(small) / 0x1p20,
        Goal.within(12));

    Entrant tendril = Entrant.of("Tendril", OnTendril.class, "512m");
    List<String> queries = List.of("parent", "ancestors", "root");
    Processes.Outcome before = tendril.run(settings, taxonomy, small, "open", queries);
    Processes.Outcome after = tendril.run(settings, taxonomy, large, "open", queries);
    report.limit("Heap after opening", "MiB", after.number("heap") / 0x1p20, 16);
    for (String query : queries.subList(0, 2)) {
      Entrant.compare(
          report,
          query,
          requireNonNull(Entrant.TASKS.get(query)),
          after,
          ONE,
          before,
          Goal.within(1.5));
    }
    Report.requireSame(
        "Descendants", after.number("root answer"), ONE, COPIES * before.number("root answer"));
    report.compare(
        "Descendants of the root",
        "ms",
        1e3 * after.number("root"),
        ONE,
        1e3 * before.number("root"),
        Goal.within(12));
  }

  private static double importing(Path store, Path file, String budget) throws Exception {
    return Processes.tendril("-Xmx512m", "import", store, file, "--memory", budget).seconds();
  }

  /** Each copy has taxa and texts of its own, but for the root. */
  private static Path multiplied(Path triples, Settings settings) throws IOException {
    Path copies = Path.of(triples + ".tenfold.nt");
    if (Files.exists(copies)) {
      return copies;
    }
    Path draft = Files.copy(triples, settings.fresh("tenfold.part"));
    try (Writer out = Files.newBufferedWriter(draft, StandardOpenOption.APPEND)) {
      for (int copy = 1; copy < COPIES; copy++) {
        try (BufferedReader in = Files.newBufferedReader(triples)) {
          for (String line = in.readLine(); line != null; line = in.readLine()) {
            String renamed = TAXON.matcher(line).replaceAll("NCBITaxon_0" + copy);
            out.write(
                renamed.endsWith("\" .")
                    ? renamed.substring(0, renamed.length() - 3) + copy + "\" .\n"
                    : renamed + "\n");
          }
        }
      }
    }
    return Files.move(draft, copies);
  }
}
