package dev.tendril.bench.taxonomy;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import dev.tendril.engine.Statistics;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * Importing the Gene Ontology from OBO and from RDF/XML, as whole processes. MemoryStore reads no
 * OBO, so the RDF/XML is written from the OBO file, and both hold the same statements.
 */
public final class OntologySection implements Section {
  @Override
  public String name() {
    return "ontology";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Path obo = settings.data().resolve("go.obo.gz");
    if (!Files.exists(obo)) {
      report.note("Put the Gene Ontology into the data folder, as `go.obo.gz`.");
      return;
    }
    Path xml = settings.fresh("go.rdf");
    Processes.tendril("", "export", obo, xml);
    Processes.Outcome theirs =
        Processes.median(3, () -> Processes.java(List.of("-Xmx4g"), OntologySection.class, xml));
    for (Path file : List.of(obo, xml)) {
      Processes.Outcome ours =
          Processes.median(
              3, () -> Processes.tendril("", "import", settings.fresh("go.tendril"), file));
      String task = "Import GO from " + (file.equals(obo) ? "OBO" : "RDF/XML");
      try (Tendril db = Tendril.open(settings.data().resolve("go.tendril"))) {
        Statistics counts = db.snapshot().statistics();
        Report.requireSame(
            task,
            Long.toString(counts.edges() + counts.values()),
            "MemoryStore",
            theirs.text("size"));
      }
      report.compare(
          task,
          "s",
          ours.seconds(),
          "RDF4J MemoryStore, from RDF/XML",
          theirs.seconds(),
          Goal.NONE);
    }
  }

  /** Loads a file into MemoryStore. */
  public static void main(String[] arguments) throws IOException {
    Repository repository = new SailRepository(new MemoryStore());
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.begin(org.eclipse.rdf4j.common.transaction.IsolationLevels.NONE);
      connection.add(Path.of(arguments[0]).toFile(), RDFFormat.RDFXML);
      connection.commit();
      Processes.report("size", connection.size());
    }
  }
}
