package dev.tendril.bench.joins;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import dev.tendril.bench.taxonomy.Taxonomy;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One workload of joins: a file NAME.jsonl of queries, and a file NAME.sql that makes DuckDB's
 * tables.
 */
public final class JoinsSection implements Section {
  public static final Section SOCIAL = new JoinsSection("social", 0.5, 3);
  public static final Section TAXONOMY = new JoinsSection("taxonomy", 1, 10);
  private static final String PEER = "DuckDB";

  private final String workload;
  private final double meanTarget;
  private final double worstTarget;

  private JoinsSection(String workload, double meanTarget, double worstTarget) {
    this.workload = workload;
    this.meanTarget = meanTarget;
    this.worstTarget = worstTarget;
  }

  @Override
  public String name() {
    return workload + "-joins";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    String classPath = System.getenv("TENDRIL_HEAVY_CLASSPATH");
    if (classPath == null) {
      report.note("DuckDB did not run, since it needs --heavy.");
      return;
    }
    Path triples =
        workload.equals("taxonomy")
            ? Taxonomy.prepare(settings).triples()
            : (settings.social() != null ? settings.social() : SocialNetwork.makeUp(settings))
                .resolve("social.nt");
    Path store = settings.fresh(name() + ".tendril");
    Processes.tendril("", "import", store, triples);
    Path folder =
        settings.workloads() != null
            ? settings.workloads()
            : Settings.root().resolve("bench/src/main/workloads");
    Path queries = folder.resolve(workload + ".jsonl");
    Processes.Outcome outcome =
        Processes.java(
            classPath,
            List.of("-Xmx2g"),
            JoinTrial.class,
            store,
            triples,
            queries,
            folder.resolve(workload + ".sql"),
            settings.quick() ? 0.05 : 1.5);
    List<JoinTrial.Question> questions = JoinTrial.read(queries);
    for (int i = 0; i < questions.size(); i++) {
      report.compare(
          questions.get(i).name(),
          "ms",
          outcome.number("ours" + i),
          PEER,
          outcome.number("theirs" + i),
          Goal.within(worstTarget));
    }
    ToDoubleFunction<String> mean =
        key ->
            Math.exp(
                IntStream.range(0, questions.size())
                    .mapToDouble(i -> Math.log(outcome.number(key + i)))
                    .average()
                    .orElseThrow());
    report.compare(
        Report.MEAN,
        "ms",
        mean.applyAsDouble("ours"),
        PEER,
        mean.applyAsDouble("theirs"),
        Goal.within(meanTarget));
    report.compare(
        "The same of each query's first run in a new JVM",
        "ms",
        mean.applyAsDouble("our first"),
        PEER,
        mean.applyAsDouble("their first"),
        Goal.NONE);
  }
}
