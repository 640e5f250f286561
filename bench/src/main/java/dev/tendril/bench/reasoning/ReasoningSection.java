package dev.tendril.bench.reasoning;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** RDFS beside RDF4J's inferencer, and EL beside ELK alone. */
public final class ReasoningSection implements Section {
  /** A heap that is touched beforehand, as that of a JVM is once it has run for a while. */
  private static final List<String> FLAGS = List.of("-Xms8g", "-Xmx8g", "-XX:+AlwaysPreTouch");

  @Override
  public String name() {
    return "reasoning";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    int individuals = settings.quick() ? 20_000 : 1_000_000;
    Processes.Outcome ours =
        Processes.java(
            FLAGS, Individuals.class, individuals, settings.fresh("individuals.tendril"));
    Processes.Outcome theirs = Processes.java(FLAGS, Individuals.class, individuals);
    Report.requireSame("RDFS", ours.text("answer"), "RDF4J", theirs.text("answer"));
    report.compare(
        "Add %,d typed individuals, and infer by RDFS".formatted(individuals),
        "s",
        ours.number("seconds"),
        "RDF4J's inferencer on MemoryStore",
        theirs.number("seconds"),
        Goal.timesAsFast(5));

    Path obo = settings.data().resolve("go.obo.gz");
    if (!Files.exists(obo)) {
      report.note("For EL, put the Gene Ontology into the data folder, as `go.obo.gz`.");
      return;
    }
    Processes.Outcome both =
        Processes.java(FLAGS, GeneOntology.class, obo, settings.fresh("go.tendril"));
    Report.requireSame("EL", both.text("tendril answer"), "ELK", both.text("elk answer"));
    report.compare(
        "Classify GO, and store the result",
        "s",
        both.number("tendril"),
        "ELK alone, from axioms in memory",
        both.number("elk"),
        Goal.within(1.5));
  }
}
