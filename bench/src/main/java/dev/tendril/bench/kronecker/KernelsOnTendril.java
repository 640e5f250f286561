package dev.tendril.bench.kronecker;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.centrality.Betweenness;
import dev.tendril.algorithms.centrality.PageRank;
import dev.tendril.algorithms.community.Triangles;
import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.algorithms.paths.ShortestPaths;
import dev.tendril.algorithms.structure.Components;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.bench.Report;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Runs the kernels on a store, in a process of its own. */
final class KernelsOnTendril {
  private static final Name EDGE = new Name("edge");
  private static final Name WEIGHT = new Name("weight");
  private static final Execution EXECUTION = Execution.defaults().withThreads(Kronecker.THREADS);
  private static final long WARM_UP_NANOS = 2_000_000_000;
  private static final int SCORES_REPORTED = 64;

  private KernelsOnTendril() {}

  /** Takes the store's folder, the sources with commas between, and the kernel. */
  public static void main(String[] arguments) {
    try (Store store = Stores.open(Path.of(arguments[0]), StoreOptions.defaults().readOnly())) {
      Snapshot snapshot = store.snapshot();
      Selection edges = Selection.of(snapshot.predicateId(EDGE));
      Adjacency plain = StoredAdjacency.withAllNodes(snapshot, edges);
      Adjacency weighted =
          StoredAdjacency.withAllNodes(snapshot, edges.weightedBy(snapshot.predicateId(WEIGHT)));
      int[] sources =
          Arrays.stream(arguments[1].split(",", -1)).mapToInt(Integer::parseInt).toArray();
      Kernel kernel = Kernel.valueOf(arguments[2]);
      for (int i = 0; i < sources.length; i++) {
        run(kernel, kernel == Kernel.SHORTEST_PATHS ? weighted : plain, sources[i], i == 0)
            .report(kernel, sources[i]);
      }
    }
  }

  static void load(KroneckerGraph graph, Path folder) {
    try (Store store = Stores.open(folder, StoreOptions.defaults())) {
      store.load(
          Monitor.NONE,
          loader -> {
            IntStream.range(0, graph.nodeCount())
                .forEach(node -> loader.node(new Name(Integer.toString(node))));
            int edge = loader.predicate(EDGE);
            int key = loader.predicate(WEIGHT);
            try {
              graph.forEachEdge(
                  (source, target, weight) ->
                      loader.setEdgeProperty(
                          loader.addEdge(source, edge, target, DEFAULT_GRAPH, true),
                          key,
                          (long) weight));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            return true;
          });
    }
  }

  private static Timing run(Kernel kernel, Adjacency graph, int source, boolean cold) {
    Timer timer = new Timer(kernel.trials(), cold);
    return switch (kernel) {
      case BFS ->
          timer.time(
              BreadthFirst.of(graph, source),
              reached ->
                  Map.of(
                      "reached",
                      (double) reached.size(),
                      "sum",
                      IntStream.range(0, reached.size()).mapToDouble(reached::depth).sum()));
      case PAGE_RANK ->
          timer.time(PageRank.of(graph).iterations(Kernel.ITERATIONS), KernelsOnTendril::best);
      case COMPONENTS ->
          timer.time(
              Components.of(graph),
              groups ->
                  Map.of(
                      "components", (double) groups.count(),
                      "largest", (double) Arrays.stream(groups.sizes()).max().orElseThrow()));
      case SHORTEST_PATHS ->
          timer.time(
              ShortestPaths.of(graph, source),
              distances ->
                  Map.of(
                      "reached",
                      (double) distances.nodes().count(),
                      "sum",
                      distances.nodes().mapToDouble(distances::to).sum()));
      case BETWEENNESS -> timer.time(Betweenness.of(graph).from(source), KernelsOnTendril::best);
      case TRIANGLES ->
          timer.time(Triangles.of(graph), counts -> Map.of("triangles", (double) counts.total()));
    };
  }

  private static Map<String, Double> best(NodeScores scores) {
    Map<String, Double> best = new LinkedHashMap<>();
    for (int node : scores.top(SCORES_REPORTED)) {
      best.put(Integer.toString(node), scores.score(node));
    }
    return best;
  }

  private record Timer(int trials, boolean cold) {
    <R> Timing time(Algorithm<R> algorithm, Function<R, Map<String, Double>> answer) {
      for (long start = System.nanoTime(); cold && System.nanoTime() - start < WARM_UP_NANOS; ) {
        algorithm.run(EXECUTION);
      }
      DoubleStream.Builder seconds = DoubleStream.builder();
      for (int trial = 1; ; trial++) {
        long start = System.nanoTime();
        R result = algorithm.run(EXECUTION);
        seconds.add((System.nanoTime() - start) / 1e9);
        if (trial == trials) {
          return new Timing(Report.median(seconds.build().toArray()), answer.apply(result));
        }
      }
    }
  }
}
