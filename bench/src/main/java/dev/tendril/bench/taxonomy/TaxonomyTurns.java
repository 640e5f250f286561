package dev.tendril.bench.taxonomy;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Settings;
import dev.tendril.bench.Turns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The taxonomy's import, first answer and queries, beside an earlier release. */
public final class TaxonomyTurns {
  private static final String FIRST = "V(<" + Taxonomy.ARTHROPODA + ">).Out(is_a)";

  private TaxonomyTurns() {}

  public static void run(Settings settings, Turns turns) throws Exception {
    Taxonomy taxonomy = Taxonomy.prepare(settings);
    IntFunction<Path> store = side -> settings.data().resolve("side" + side + ".tendril");
    turns.compare(
        9,
        (side, root) ->
            Map.of(
                "Import, whole command",
                command(
                    root,
                    false,
                    "import",
                    settings.fresh("side" + side + ".tendril"),
                    taxonomy.triples())));
    turns
        .report()
        .limit(
            "Disk for a statement",
            "B",
            (double) Settings.sizeOf(store.apply(0)) / (double) taxonomy.statements(),
            35);
    turns.compare(
        31,
        (side, root) ->
            Map.of(
                "Process start to answer", command(root, true, "query", store.apply(side), FIRST)));
    turns.compare(
        7, (side, root) -> queries(OnTendril.class, "", taxonomy, store.apply(side), root));
    turns.compare(
        3,
        (side, root) ->
            queries(InSparql.OfTendril.class, ", in SPARQL", taxonomy, store.apply(side), root));
  }

  private static Map<String, Turns.Figure> queries(
      Class<? extends Contestant> api, String suffix, Taxonomy taxonomy, Path store, Path root)
      throws IOException, InterruptedException {
    Processes.Outcome run =
        new Entrant(
                "Tendril",
                api.getName(),
                Turns.classPath(root),
                api == OnTendril.class ? "64m" : "1g")
            .run(List.of("-Dbench.iteration=600"), taxonomy, store, "open", Entrant.TASKS.keySet());
    Map<String, Turns.Figure> figures = new LinkedHashMap<>();
    Entrant.TASKS.forEach(
        (query, task) -> {
          boolean tiny = query.equals("parent");
          figures.put(
              task + suffix,
              new Turns.Figure(
                  (tiny ? 1e6 : 1e3) * run.number(query),
                  tiny ? "µs" : "ms",
                  run.text(query + " answer")));
        });
    return figures;
  }

  private static Turns.Figure command(Path root, boolean answers, Object... arguments)
      throws IOException, InterruptedException {
    Processes.Outcome run =
        Processes.run(
            Map.of(),
            Stream.concat(Stream.of(root.resolve("tendril")), Stream.of(arguments)).toArray());
    return new Turns.Figure(run.seconds(), "s", answers ? run.output() : "");
  }
}
