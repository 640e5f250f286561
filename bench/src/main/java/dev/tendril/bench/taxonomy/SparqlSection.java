package dev.tendril.bench.taxonomy;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The same SPARQL on Tendril and on MemoryStore, and a prepared traversal beside it. */
public final class SparqlSection implements Section {
  private static final String PEER = "RDF4J MemoryStore";

  @Override
  public String name() {
    return "sparql";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Taxonomy taxonomy = Taxonomy.prepare(settings);
    Path store = settings.fresh("taxonomy.tendril");
    Processes.tendril("", "import", store, taxonomy.triples());
    Map<String, String> tasks = new LinkedHashMap<>(Entrant.TASKS);
    tasks.put("join", "Join of three patterns");
    Processes.Outcome ours =
        Entrant.of("Tendril", InSparql.OfTendril.class, "4g")
            .run(settings, taxonomy, store, "open", tasks.keySet());
    Processes.Outcome text =
        Entrant.of("Tendril", OnTendril.WithText.class, "64m")
            .run(settings, taxonomy, store, "open", List.of("parent"));
    List<String> closures = List.of("metazoa", "root", "set");
    Processes.Outcome traversals =
        Entrant.of("Tendril", OnTendril.class, "4g")
            .run(settings, taxonomy, store, "open", closures);
    Processes.Outcome theirs =
        Entrant.of(PEER, InSparql.OfMemory.class, "4g")
            .run(settings, taxonomy, store, "load", tasks.keySet());
    tasks.forEach(
        (query, task) -> {
          boolean closure = closures.contains(query);
          Entrant.compare(
              report, query, task, ours, PEER, theirs, Goal.timesAsFast(closure ? 10 : 1));
          if (closure) {
            Entrant.compare(
                report, query, task, ours, "Tendril's traversal", traversals, Goal.within(2));
          }
        });
    Entrant.compare(
        report,
        "parent",
        "Parent, as a prepared traversal",
        text,
        PEER,
        theirs,
        Goal.timesAsFast(5));
  }
}
