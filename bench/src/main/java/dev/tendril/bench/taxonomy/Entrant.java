package dev.tendril.bench.taxonomy;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A {@link Contestant} as the sections start it.
 *
 * @param classPath where its class and libraries are
 */
record Entrant(String name, String className, String classPath, String heap) {
  /** The queries that every contestant answers, and how a report calls them. */
  static final Map<String, String> TASKS = new LinkedHashMap<>();

  static {
    TASKS.put("parent", "Parent by IRI");
    TASKS.put("ancestors", "Ancestors of 10,000 taxa");
    TASKS.put("metazoa", "Descendants of Metazoa");
    TASKS.put("root", "Descendants of the root");
    TASKS.put("set", "Set query");
  }

  static Entrant of(String name, Class<? extends Contestant> type, String heap) {
    return new Entrant(name, type.getName(), System.getProperty("java.class.path"), heap);
  }

  Processes.Outcome run(
      Settings settings, Taxonomy taxonomy, Path folder, String mode, Collection<String> queries)
      throws IOException, InterruptedException {
    return run(
        List.of("-Dbench.iteration=" + (settings.quick() ? 100 : 600)),
        taxonomy,
        folder,
        mode,
        queries);
  }

  Processes.Outcome run(
      List<String> more, Taxonomy taxonomy, Path folder, String mode, Collection<String> queries)
      throws IOException, InterruptedException {
    List<String> flags = new ArrayList<>(more);
    Collections.addAll(
        flags,
        "-Xmx" + heap,
        "-Djmh.ignoreLock=true",
        "--add-opens=java.base/java.nio=ALL-UNNAMED");
    Stream<Object> first = Stream.of(className, taxonomy.triples(), folder, mode);
    return Processes.java(
        classPath, flags, Trial.class, Stream.concat(first, queries.stream()).toArray());
  }

  /** Times a process from its start to its first answer. It gets a class archive, as ours has. */
  Processes.Outcome start(Settings settings, Taxonomy taxonomy, Path folder, String query)
      throws Exception {
    Path archive = settings.fresh("classes.jsa");
    List<String> first = List.of(query);
    run(
        List.of("-XX:ArchiveClassesAtExit=" + archive, "-Xlog:disable"),
        taxonomy,
        folder,
        "open",
        first);
    return Processes.median(
        3, () -> run(List.of("-XX:SharedArchiveFile=" + archive), taxonomy, folder, "open", first));
  }

  /** Compares one query's answers, and then its times. */
  static void compare(
      Report report,
      String query,
      String task,
      Processes.Outcome ours,
      String peer,
      Processes.Outcome theirs,
      Goal target) {
    Report.requireSame(task, ours.text(query + " answer"), peer, theirs.text(query + " answer"));
    boolean tiny = query.equals("parent");
    double scale = tiny ? 1e6 : 1e3;
    report.compare(
        task,
        tiny ? "µs" : "ms",
        scale * ours.number(query),
        peer,
        scale * theirs.number(query),
        target);
  }
}
