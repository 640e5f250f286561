package dev.tendril.bench.kronecker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphMetrics;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.shortestpath.IntVertexDijkstraShortestPath;
import org.jgrapht.graph.AsUnweightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import org.jgrapht.traverse.BreadthFirstIterator;

/** Runs each kernel that JGraphT has once, on its own graph, in a process of its own. */
final class OnJGraphT {
  /** Counting triangles is given up after this long, and then reports no answer. */
  static final int MOST_SECONDS = 20;

  private final Graph<Integer, DefaultWeightedEdge> graph;
  private final int source;

  private OnJGraphT(KroneckerGraph file, int source) throws IOException {
    this.source = source;
    // Unlike a simple graph, this kind does not look for each edge before adding it.
    graph = new WeightedPseudograph<>(DefaultWeightedEdge.class);
    List<Integer> nodes = IntStream.range(0, file.nodeCount()).boxed().toList();
    nodes.forEach(graph::addVertex);
    file.forEachEdge(
        (a, b, weight) -> graph.setEdgeWeight(graph.addEdge(nodes.get(a), nodes.get(b)), weight));
  }

  /** Takes the data folder, the scale and a source. */
  public static void main(String[] arguments) throws Exception {
    KroneckerGraph file = new KroneckerGraph(Path.of(arguments[0]), Integer.parseInt(arguments[1]));
    OnJGraphT peer = new OnJGraphT(file, Integer.parseInt(arguments[2]));
    peer.time(Kernel.BFS, peer::breadthFirst);
    peer.time(Kernel.PAGE_RANK, peer::pageRank);
    peer.time(Kernel.COMPONENTS, peer::components);
    peer.time(Kernel.SHORTEST_PATHS, peer::shortestPaths);
    peer.time(Kernel.TRIANGLES, peer::triangles);
  }

  /** A kernel returns how to sum its result up, which is not timed. */
  private void time(Kernel kernel, Callable<Supplier<Map<String, Double>>> run) throws Exception {
    long start = System.nanoTime();
    Supplier<Map<String, Double>> answer = run.call();
    new Timing((System.nanoTime() - start) / 1e9, answer.get()).report(kernel, source);
  }

  private Supplier<Map<String, Double>> breadthFirst() {
    BreadthFirstIterator<Integer, DefaultWeightedEdge> search =
        new BreadthFirstIterator<>(graph, source);
    List<Integer> reached = new ArrayList<>();
    search.forEachRemaining(reached::add);
    return () ->
        Map.of(
            "reached",
            (double) reached.size(),
            "sum",
            reached.stream().mapToDouble(search::getDepth).sum());
  }

  private Supplier<Map<String, Double>> pageRank() {
    Map<Integer, Double> scores =
        new PageRank<>(new AsUnweightedGraph<>(graph), 0.85, Kernel.ITERATIONS, Double.MIN_VALUE)
            .getScores();
    return () -> {
      Map<String, Double> best = new LinkedHashMap<>();
      scores.entrySet().stream()
          .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
          .limit(5)
          .forEachOrdered(entry -> best.put(entry.getKey().toString(), entry.getValue()));
      return best;
    };
  }

  private Supplier<Map<String, Double>> components() {
    List<Set<Integer>> sets = new ConnectivityInspector<>(graph).connectedSets();
    return () ->
        Map.of(
            "components",
            (double) sets.size(),
            "largest",
            sets.stream().mapToDouble(Set::size).max().orElseThrow());
  }

  private Supplier<Map<String, Double>> shortestPaths() {
    var paths = new IntVertexDijkstraShortestPath<>(graph).getPaths(source);
    return () -> {
      var found =
          graph.vertexSet().stream()
              .mapToDouble(paths::getWeight)
              .filter(d -> d < Double.MAX_VALUE)
              .summaryStatistics();
      return Map.of("reached", (double) found.getCount(), "sum", found.getSum());
    };
  }

  private Supplier<Map<String, Double>> triangles()
      throws InterruptedException, ExecutionException {
    FutureTask<Long> counting = new FutureTask<>(() -> GraphMetrics.getNumberOfTriangles(graph));
    Thread thread = new Thread(counting);
    thread.setDaemon(true);
    thread.start();
    try {
      double count = (double) counting.get(MOST_SECONDS, TimeUnit.SECONDS);
      return () -> Map.of("triangles", count);
    } catch (TimeoutException slow) {
      return Map::of;
    }
  }
}
