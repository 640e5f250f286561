package dev.tendril.bench.joins;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * The social network's joins in Cypher, beside SPARQL and embedded Neo4j; and look-ups and merges.
 */
public final class CypherSection implements Section {
  private static final String PEER = "Neo4j";

  @Override
  public String name() {
    return "cypher";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    String classPath = System.getenv("TENDRIL_HEAVY_CLASSPATH");
    if (classPath == null) {
      report.note("Neo4j did not run, since it needs --heavy.");
      return;
    }
    Path store = settings.fresh("cypher.tendril");
    Processes.tendril(
        "",
        "import",
        store,
        (settings.social() != null ? settings.social() : SocialNetwork.makeUp(settings))
            .resolve("social.nt"));
    Path queries =
        (settings.workloads() != null
                ? settings.workloads()
                : Settings.root().resolve("bench/src/main/workloads"))
            .resolve("social.jsonl");
    int merges = settings.quick() ? 5000 : 100_000;
    Processes.Outcome outcome =
        Processes.java(
            classPath,
            List.of("-Xms4g", "-Xmx4g", "-XX:+AlwaysPreTouch"),
            CypherTrial.class,
            store,
            queries,
            settings.fresh("cypher-neo4j"),
            settings.quick() ? 0.05 : 1.5,
            merges);
    List<CypherTrial.Question> questions = CypherTrial.read(queries);
    double[] means = {1, 1, 1};
    for (int i = 0; i < questions.size(); i++) {
      double[] times = new double[means.length];
      for (int side = 0; side < means.length; side++) {
        times[side] = outcome.number("join" + i + "." + side);
        means[side] *= Math.pow(times[side], 1.0 / questions.size());
      }
      compare(questions.get(i).name(), times, new Goal(Double.POSITIVE_INFINITY), report);
      if (outcome.number("stopped" + i) > 0) {
        report.note(
            "Neo4j was stopped after %d s on \"%s\", which counts as its time."
                .formatted(CypherTrial.PATIENCE.toSeconds(), questions.get(i).name()));
      }
    }
    compare(Report.MEAN, means, Goal.within(0.1), report);
    report.compare(
        "A look-up with a parameter",
        "µs",
        outcome.number("lookup0"),
        PEER,
        outcome.number("lookup1"),
        Goal.within(1 / 3.0));
    report.compare(
        String.format(Locale.ROOT, "%,d MERGEs in batches of 1,000", merges),
        "ms",
        outcome.number("merge0"),
        PEER,
        outcome.number("merge1"),
        Goal.within(1 / 3.0));
  }

  private static void compare(String task, double[] times, Goal besidePeer, Report report) {
    report.compare(task, "ms", times[0], "Tendril's SPARQL", times[1], Goal.within(1.2));
    report.compare(task, "ms", times[0], PEER, times[2], besidePeer);
  }
}
