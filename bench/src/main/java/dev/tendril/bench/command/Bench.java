package dev.tendril.bench.command;

import dev.tendril.bench.Chart;
import dev.tendril.bench.ManualTables;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import dev.tendril.bench.files.GraphFiles;
import dev.tendril.bench.files.TablesSection;
import dev.tendril.bench.joins.CypherSection;
import dev.tendril.bench.joins.JoinsSection;
import dev.tendril.bench.kronecker.Kronecker;
import dev.tendril.bench.learning.Learning;
import dev.tendril.bench.matrices.MatricesSection;
import dev.tendril.bench.networks.NetworksSection;
import dev.tendril.bench.reasoning.ReasoningSection;
import dev.tendril.bench.release.ReleaseSection;
import dev.tendril.bench.search.SearchSection;
import dev.tendril.bench.taxonomy.GrowthSection;
import dev.tendril.bench.taxonomy.OntologySection;
import dev.tendril.bench.taxonomy.SparqlSection;
import dev.tendril.bench.taxonomy.TaxonomySection;
import dev.tendril.bench.writes.ChangesSection;
import dev.tendril.bench.writes.WritesSection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The benchmark's command line. */
public final class Bench {
  private static final List<Section> SECTIONS =
      List.of(
          new TaxonomySection(),
          new GraphFiles(),
          new TablesSection(),
          new OntologySection(),
          new SparqlSection(),
          JoinsSection.SOCIAL,
          JoinsSection.TAXONOMY,
          new CypherSection(),
          new GrowthSection(),
          new Learning(),
          new WritesSection(),
          new ChangesSection(),
          new SearchSection(),
          new ReasoningSection(),
          new MatricesSection(),
          new NetworksSection(),
          new Kronecker(),
          new ReleaseSection());

  private Bench() {}

  public static void main(String[] arguments) throws Exception {
    boolean quick = false;
    Path data = Settings.root().resolve("bench/target/data");
    Path gap = null;
    Path release = null;
    Path workloads = null;
    Path social = null;
    List<Section> chosen = new ArrayList<>();
    // The launching script has acted on --heavy.
    for (Iterator<String> words =
            Stream.of(arguments).filter(word -> !word.equals("--heavy")).iterator();
        words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--quick")) {
        quick = true;
      } else if (word.equals("--data") && words.hasNext()) {
        data = Path.of(words.next());
      } else if (word.equals("--gap") && words.hasNext()) {
        gap = Path.of(words.next());
      } else if (word.equals("--workloads") && words.hasNext()) {
        workloads = Path.of(words.next()).toAbsolutePath();
      } else if (word.equals("--social") && words.hasNext()) {
        social = Path.of(words.next()).toAbsolutePath();
      } else if (word.equals("--release") && words.hasNext()) {
        release = Path.of(words.next()).toAbsolutePath();
      } else if (!chosen.addAll(SECTIONS.stream().filter(s -> s.name().equals(word)).toList())) {
        System.err.println(
            "usage: bench/run [--quick] [--heavy] [--data FOLDER] [--gap FOLDER] [--release FOLDER] [--workloads FOLDER] [--social FOLDER] [SECTION...]\nsections: "
                + SECTIONS.stream().map(Section::name).collect(Collectors.joining(" ")));
        System.exit(word.equals("--help") ? 0 : 2);
      }
    }
    Settings settings =
        new Settings(
            quick, Files.createDirectories(data).toAbsolutePath(), gap, release, workloads, social);
    Path results = Files.createDirectories(data.resolve(quick ? "quick-results" : "results"));
    for (Section section : chosen.isEmpty() ? SECTIONS : chosen) {
      Report report = new Report();
      section.run(settings, report);
      report.save(results.resolve(section.name() + ".tsv"));
      System.out.println("## " + section.name() + "\n\n" + report.toMarkdown());
    }
    summarize(results);
  }

  /** Writes the manual's tables and chart, from each section's latest run. */
  private static void summarize(Path results) throws IOException {
    Map<String, Report> reports = new LinkedHashMap<>();
    StringBuilder tables = new StringBuilder();
    for (Section section : SECTIONS) {
      Path saved = results.resolve(section.name() + ".tsv");
      if (Files.exists(saved)) {
        Report report = Report.read(saved);
        reports.put(section.name(), report);
        tables
            .append("### ")
            .append(section.name())
            .append("\n\n")
            .append(ManualTables.toMarkdown(report));
      }
    }
    Files.writeString(results.resolve("performance.md"), tables);
    Files.writeString(results.resolve("performance.svg"), Chart.toSvg(reports));
    System.err.println("The table and the chart are in " + results);
  }
}
