package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.SimpleCsr;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scores each edge by the shares of the shortest paths that take it (Girvan and Newman, 2002). The
 * scores are not normalised, and paths count as in {@link Betweenness}. Parallel edges make no
 * extra paths: the lightest of them share their score equally. A loop scores 0.
 *
 * <p>Brandes's algorithm (2008), in parallel over the sources. O(n + m) time a source, with a
 * logarithmic factor for weights; O(n + m) memory a thread.
 */
public final class EdgeBetweenness implements Algorithm<List<EdgeBetweenness.Score>> {
  /** An edge and its score. An undirected one has its lower end as its source. */
  public record Score(WeightedEdge edge, double score) {}

  private static final int SOURCES_PER_BLOCK = 32;

  private final Adjacency graph;
  private int samples = Integer.MAX_VALUE;
  private long seed;

  private EdgeBetweenness(Adjacency graph) {
    this.graph = graph;
  }

  public static EdgeBetweenness of(Adjacency graph) {
    return new EdgeBetweenness(graph);
  }

  /** Estimates the scores from {@code count} random sources, scaled up to all of them. */
  public EdgeBetweenness samples(int count, long seed) {
    Checks.atLeast(1, count, "The number of samples");
    samples = count;
    this.seed = seed;
    return this;
  }

  @Override
  public List<Score> run(Execution execution) {
    int threads = execution.threads();
    Memory.require(execution, "Edge betweenness", graph, 8 + 64 * threads, 96 + 16 * threads);
    Weights.POSITIVE.checkAll(graph, execution);
    int[] sources = graph.nodes().stream().toArray();
    double scale = Edges.areUndirected(graph) ? 0.5 : 1;
    if (samples < sources.length) {
      scale *= (double) sources.length / samples;
      sources = Arrays.copyOf(IntArrays.shuffle(sources, new Random(seed)), samples);
    }
    SimpleCsr arcs = SimpleCsr.of(graph, Direction.OUT, execution);
    double[] lengths =
        graph.isWeighted() ? arcs.weights(graph.outgoing(), Math::min, execution) : null;
    double[] totals = addUp(arcs, lengths, sources, execution);
    RowSums.scale(totals, scale);
    return shareOut(arcs, lengths, totals, execution);
  }

  /** Blocks of sources are added in order, because the order of a sum shows in its last digits. */
  private static double[] addUp(
      SimpleCsr arcs, double @Nullable [] lengths, int[] sources, Execution execution) {
    double[] totals = new double[arcs.ends.length];
    int blocks = Math.min(execution.threads(), sources.length / SOURCES_PER_BLOCK + 1);
    List<ArcDependencies> searches =
        Stream.generate(() -> new ArcDependencies(arcs, lengths, execution)).limit(blocks).toList();
    for (int done = 0; done < sources.length; done += blocks * SOURCES_PER_BLOCK) {
      int offset = done;
      Workers.forEach(
          execution,
          Math.min(blocks * SOURCES_PER_BLOCK, sources.length - done),
          SOURCES_PER_BLOCK,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              searches.get(from / SOURCES_PER_BLOCK).add(sources[offset + i]);
            }
          });
      searches.forEach(search -> search.drainTo(totals));
      execution.monitor().progress("Edge betweenness", done, sources.length);
    }
    return totals;
  }

  private List<Score> shareOut(
      SimpleCsr arcs, double @Nullable [] lengths, double[] totals, Execution execution) {
    int[] sharers = new int[totals.length];
    Neighbors row = graph.outgoing();
    for (int node = 0; node < graph.nodeLimit(); node++) {
      for (int i = 0, degree = row.moveTo(node); i < degree; i++) {
        int arc = arcs.arc(node, row.get(i));
        if (arc >= 0 && (lengths == null || row.weight(i) == lengths[arc])) {
          sharers[arc]++;
        }
      }
    }
    List<Score> scores = new ArrayList<>();
    Edges.forEach(
        graph,
        execution,
        (source, target, id, weight, undirected) -> {
          double score = 0;
          for (int arc :
              new int[] {arcs.arc(source, target), undirected ? arcs.arc(target, source) : -1}) {
            if (arc >= 0 && (lengths == null || weight == lengths[arc])) {
              score += totals[arc] / sharers[arc];
            }
          }
          scores.add(new Score(new WeightedEdge(source, target, id, weight), score));
        });
    return Collections.unmodifiableList(scores);
  }
}
