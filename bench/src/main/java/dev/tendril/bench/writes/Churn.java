package dev.tendril.bench.writes;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.taxonomy.Taxonomy;
import dev.tendril.engine.Edge;
import dev.tendril.engine.EdgeHandle;
import dev.tendril.engine.Elements;
import dev.tendril.engine.Graph;
import dev.tendril.engine.PropertyPath;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Monitor;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Removes edges and adds them again, which changes no answer. */
public final class Churn {
  private static final int BATCH = 1000;
  private static final int REWRITTEN_EDGES = 200_000;

  /** So many runs are timed, after as many to warm up. */
  private static final int RUNS = 61;

  private Churn() {}

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    try (Tendril db = Tendril.open(folder.resolve("taxonomy"))) {
      db.load(Path.of(arguments[1]));
      Random random = new Random(1);
      rewrite(
          db,
          db.snapshot().elements().edges().stream()
              .filter(edge -> random.nextInt(100) == 0)
              .map(Edge::handle)
              .toList());
      Graph recent = db.snapshot();
      db.compact(Monitor.NONE);
      Graph compacted = db.snapshot();
      double[][] times = new double[2][RUNS];
      // A shared machine's speed drifts, so the two take turns.
      for (int run = -RUNS; run < RUNS; run++) {
        times[0][Math.max(0, run)] = millisOfClosure(recent);
        times[1][Math.max(0, run)] = millisOfClosure(compacted);
      }
      Processes.report("recent", Report.median(times[0]));
      Processes.report("compacted", Report.median(times[1]));
      Processes.report("recent answer", descendants(recent));
      Processes.report("compacted answer", descendants(compacted));
    }
    try (Tendril db = Tendril.open(folder.resolve("random"))) {
      Random random = new Random(1);
      db.write(
          tx ->
              IntStream.range(0, REWRITTEN_EDGES)
                  .forEach(i -> tx.addEdge(i / 4, "next", random.nextInt(REWRITTEN_EDGES / 4))));
      db.compact(Monitor.NONE);
      Processes.report("fresh", db.bytesOnDisk());
      for (int round = 0; round < 10; round++) {
        rewrite(db, db.snapshot().elements().edges().stream().map(Edge::handle).toList());
      }
    }
    try (Tendril db = Tendril.open(folder.resolve("random"))) {
      Processes.report("rewritten", db.bytesOnDisk());
    }
  }

  private static void rewrite(Tendril db, List<EdgeHandle> edges) {
    Elements before = db.snapshot().elements();
    for (int from = 0; from < edges.size(); from += BATCH) {
      List<EdgeHandle> batch = edges.subList(from, Math.min(edges.size(), from + BATCH));
      db.write(
          tx -> {
            for (EdgeHandle handle : batch) {
              Edge edge = before.edge(handle);
              tx.removeEdge(handle);
              tx.addEdge(edge.source(), edge.predicate(), edge.target());
            }
          });
    }
  }

  private static long descendants(Graph graph) {
    return graph.v(new Iri(Taxonomy.ROOT)).in(PropertyPath.oneOrMore("is_a")).count();
  }

  private static double millisOfClosure(Graph graph) {
    long start = System.nanoTime();
    descendants(graph);
    return (double) (System.nanoTime() - start) / 1e6;
  }
}
