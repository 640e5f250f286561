package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NeighborBuffer;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleCsr;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.paths.Eccentricity;
import dev.tendril.storage.Direction;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/**
 * Measures a graph as a whole. The diameter takes most of the time, as {@link Eccentricity} says;
 * the rest takes O(m√m) at most.
 */
public final class GraphSummary implements Algorithm<GraphSummary.Figures> {
  /**
   * The figures. Loops and parallel edges count in all but the last, and only the diameter uses
   * weights.
   *
   * @param density the edges for each ordered pair of nodes, an undirected one counting twice
   * @param diameter the longest distance between a node and one that it reaches
   * @param assortativity the correlation between the outgoing degree of an edge's source and the
   *     incoming degree of its target (Newman, 2003), or NaN if either never varies
   * @param transitivity the share of the ordered pairs of a node's outgoing neighbours that have an
   *     edge from the first to the second
   */
  public record Figures(
      int nodes,
      long edges,
      double density,
      double diameter,
      double assortativity,
      double transitivity) {}

  private static final int NODES_PER_TASK = 256;

  /** A row this many times as long as another is searched, not read. */
  private static final int LOPSIDED = 16;

  private final Adjacency graph;

  private GraphSummary(Adjacency graph) {
    this.graph = graph;
  }

  public static GraphSummary of(Adjacency graph) {
    return new GraphSummary(graph);
  }

  @Override
  public Figures run(Execution execution) {
    Memory.require(execution, "The summary", graph, 16 + 4 * execution.threads(), 10);
    double diameter = Eccentricity.of(graph).diameter(execution);
    boolean undirected = Edges.areUndirected(graph);
    int[] out = new int[graph.nodeLimit()];
    int[] in = undirected ? out : new int[out.length];
    long[] edges = {0};
    Edges.forEach(
        graph,
        execution,
        (source, target, id, weight, bothWays) -> {
          edges[0]++;
          out[source]++;
          in[target]++;
          if (bothWays && !undirected) {
            out[target]++;
            in[source]++;
          }
        });
    int nodes = graph.nodes().cardinality();
    double arcs = Arrays.stream(out).asDoubleStream().sum();
    return new Figures(
        nodes,
        edges[0],
        nodes < 2 ? 0 : arcs / nodes / (nodes - 1),
        diameter,
        assortativity(out, in, execution),
        undirected
            ? Triangles.of(graph).run(execution).transitivity()
            : directedTransitivity(execution));
  }

  private double assortativity(int[] out, int[] in, Execution execution) {
    NeighborBuffer row = new NeighborBuffer(graph.outgoing());
    Pulse pulse = new Pulse(execution, "Comparing degrees");
    long arcs = 0;
    long sourceSum = 0;
    long targetSum = 0;
    for (int node = 0; node < out.length; node++) {
      int degree = row.moveTo(node);
      arcs += degree;
      sourceSum += (long) degree * out[node];
      for (int i = 0; i < degree; i++) {
        targetSum += in[row.ends()[i]];
      }
    }
    double sourceMean = (double) sourceSum / (double) arcs;
    double targetMean = (double) targetSum / (double) arcs;
    double products = 0;
    double sourceSquares = 0;
    double targetSquares = 0;
    for (int node = 0; node < out.length; node++) {
      int degree = row.moveTo(node);
      double x = out[node] - sourceMean;
      for (int i = 0; i < degree; i++) {
        double y = in[row.ends()[i]] - targetMean;
        products += x * y;
        sourceSquares += x * x;
        targetSquares += y * y;
      }
      pulse.add(degree + 1L);
    }
    return products / Math.sqrt(sourceSquares * targetSquares);
  }

  private double directedTransitivity(Execution execution) {
    SimpleCsr rows = SimpleCsr.of(graph, Direction.OUT, execution);
    LongAdder closed = new LongAdder();
    Workers.forEachWith(
        execution,
        rows.nodeLimit(),
        NODES_PER_TASK,
        () -> {
          int[] marks = new int[rows.nodeLimit()];
          Pulse pulse = new Pulse(execution, "Counting triangles");
          return (from, to) -> {
            for (int node = from; node < to; node++) {
              closed.add(closedPairs(rows, node, marks, pulse));
            }
          };
        });
    double pairs =
        IntStream.range(0, rows.nodeLimit())
            .mapToDouble(node -> rows.degree(node) * (rows.degree(node) - 1.0))
            .sum();
    return pairs == 0 ? 0 : closed.doubleValue() / pairs;
  }

  private static long closedPairs(SimpleCsr rows, int node, int[] marks, Pulse pulse) {
    int start = rows.starts[node];
    int end = rows.starts[node + 1];
    for (int arc = start; arc < end; arc++) {
      marks[rows.ends[arc]] = node + 1;
    }
    long closed = 0;
    for (int arc = start; arc < end; arc++) {
      int first = rows.ends[arc];
      if (rows.degree(first) / LOPSIDED > end - start) {
        for (int other = start; other < end; other++) {
          closed += rows.arc(first, rows.ends[other]) >= 0 ? 1 : 0;
        }
      } else {
        for (int onward = rows.starts[first]; onward < rows.starts[first + 1]; onward++) {
          closed += marks[rows.ends[onward]] == node + 1 ? 1 : 0;
        }
      }
      pulse.add(end - start);
    }
    return closed;
  }
}
