package dev.tendril.algorithms;

import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.graph.WeightedPseudograph;

/** A random multigraph, as an adjacency and in the forms that the oracles take. */
public record Graphs(long seed, int limit, List<Integer> nodes, List<Link> links) {
  /** Checks one graph. */
  public interface Check {
    void on(Graphs sample);
  }

  /** Runs a check on directed, undirected and mixed graphs, weighted or not, some with a gap. */
  public static void forAll(int count, int mostNodes, double mostEdgesPerNode, Check check) {
    for (int seed = 0; seed < count; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      int limit = 2 + random.nextInt(mostNodes - 1);
      int gap = limit > 2 && seed % 5 == 0 ? 1 + random.nextInt(limit - 1) : -1;
      List<Integer> nodes = IntStream.range(0, limit).filter(node -> node != gap).boxed().toList();
      List<Link> links = new ArrayList<>();
      for (int i = random.nextInt(1 + (int) (mostEdgesPerNode * limit)); i > 0; i--) {
        links.add(
            new Link(
                nodes.get(random.nextInt(nodes.size())),
                nodes.get(random.nextInt(nodes.size())),
                seed % 2 == 0 ? 1 : 1 + random.nextInt(4),
                random.nextInt(2) < seed % 3));
      }
      Graphs sample = new Graphs(seed, limit, nodes, links);
      try {
        check.on(sample);
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("Failed on " + sample, failure);
      }
    }
  }

  /** Returns a graph with hubs, large enough for the parallel paths. */
  public static Graphs skewed(int limit, int edges, boolean weighted, boolean undirected) {
    Random random = new Random(limit);
    IntSupplier node = () -> (int) (limit * Math.pow(random.nextDouble(), 2.5));
    List<Link> links =
        Stream.generate(
                () ->
                    new Link(
                        node.getAsInt(),
                        node.getAsInt(),
                        weighted ? 0.01 + random.nextDouble() : 1,
                        undirected))
            .limit(edges)
            .toList();
    return new Graphs(limit, limit, IntStream.range(0, limit).boxed().toList(), links);
  }

  public static Adjacency build(int nodeCount, List<Link> links) {
    AdjacencyBuilder builder = Adjacency.builder(nodeCount);
    for (Link link : links) {
      if (link.undirected()) {
        builder.undirectedEdge(link.source(), link.target(), link.weight());
      } else {
        builder.edge(link.source(), link.target(), link.weight());
      }
    }
    return builder.build();
  }

  public Adjacency graph() {
    Adjacency whole = build(limit, links);
    return nodes.size() == limit ? whole : whole.induced(nodes::contains);
  }

  public Graphs with(List<Link> others) {
    return new Graphs(seed, limit, nodes, others);
  }

  public Graphs withoutLoops() {
    return with(links.stream().filter(link -> link.source() != link.target()).toList());
  }

  public Graphs reweighted(ToDoubleFunction<Link> weight) {
    return with(
        links.stream()
            .map(l -> new Link(l.source(), l.target(), weight.applyAsDouble(l), l.undirected()))
            .toList());
  }

  /** Edges are the links' indexes, and their complements for the way back of an undirected one. */
  public Graph<Integer, Integer> directed() {
    return fill(new DirectedWeightedPseudograph<>(null, null), true);
  }

  public Graph<Integer, Integer> undirected() {
    return fill(new WeightedPseudograph<>(null, null), false);
  }

  public Graph<Integer, Integer> simple() {
    return withoutLoops().fill(new SimpleGraph<>(null, null, true), false);
  }

  /** Tells whether a link can be taken from one node to another. */
  public static boolean leads(Link link, int from, int to) {
    return (link.source() == from && link.target() == to)
        || (link.undirected() && link.source() == to && link.target() == from);
  }

  public boolean leads(int from, int to) {
    return links.stream().anyMatch(link -> leads(link, from, to));
  }

  private Graph<Integer, Integer> fill(Graph<Integer, Integer> graph, boolean waysBack) {
    nodes.forEach(graph::addVertex);
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      if (graph.addEdge(link.source(), link.target(), i)) {
        graph.setEdgeWeight(i, link.weight());
      }
      if (waysBack && link.undirected() && link.source() != link.target()) {
        graph.addEdge(link.target(), link.source(), ~i);
        graph.setEdgeWeight(~i, link.weight());
      }
    }
    return graph;
  }

  public static Set<Set<Integer>> groups(Partition partition) {
    return Set.copyOf(
        partition
            .nodes()
            .boxed()
            .collect(Collectors.groupingBy(partition::groupOf, Collectors.toSet()))
            .values());
  }

  public static Execution threads(int count) {
    return Execution.defaults().withThreads(count).withExecutor(task -> new Thread(task).start());
  }

  /** Returns an execution that is cancelled at its so-manyth check. */
  public static Execution cancelledAfter(int checks) {
    AtomicInteger left = new AtomicInteger(checks);
    return Execution.defaults()
        .withMonitor(
            new Monitor() {
              @Override
              public void checkCancelled() {
                if (left.decrementAndGet() <= 0) {
                  throw new CancelledException("cancelled");
                }
              }
            });
  }
}
