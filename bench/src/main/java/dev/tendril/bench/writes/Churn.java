package dev.tendril.bench.writes;

import dev.tendril.bench.Processes;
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
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Removes edges and adds them again, which changes no answer. */
public final class Churn {
  private static final int BATCH = 1000;
  private static final int REWRITTEN_EDGES = 200_000;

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
      // Each goes first once, so that neither gets the better compiled code.
      closure(compacted);
      Processes.report("recent", closure(recent));
      Processes.report("compacted", closure(compacted));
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

  /** Returns the median of many runs, in milliseconds. */
  private static double closure(Graph graph) {
    double[] times = new double[41];
    for (int i = 0; i < times.length; i++) {
      long start = System.nanoTime();
      descendants(graph);
      times[i] = (double) (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(times);
    return times[times.length / 2];
  }
}
