package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Scores each node by the shares of the shortest paths between other nodes that pass through it.
 * The scores are not normalised. Parallel edges make no extra paths, and if every edge is
 * undirected an unordered pair counts once. Weights are distances and must be above 0; paths whose
 * lengths agree to 13 digits are equally short.
 *
 * <p>Brandes's algorithm (2001), in parallel over the sources, or within each search when they are
 * few. O(n + m) time a source, with a logarithmic factor for weights; O(n) memory a thread.
 */
public final class Betweenness implements Algorithm<NodeScores> {
  private static final int FEW_SOURCES = 32;
  private static final int ENTRIES_PER_BATCH = 1 << 21;

  private final Adjacency graph;
  private int samples = Integer.MAX_VALUE;
  private long seed;
  private int @Nullable [] given;

  private Betweenness(Adjacency graph) {
    this.graph = graph;
  }

  public static Betweenness of(Adjacency graph) {
    return new Betweenness(graph);
  }

  /** Estimates the scores from {@code count} random sources, scaled up to all of them. */
  public Betweenness samples(int count, long seed) {
    Checks.atLeast(1, count, "The number of samples");
    samples = count;
    this.seed = seed;
    return this;
  }

  /** Counts only the paths that start at these nodes. */
  public Betweenness from(int... sources) {
    given = Arrays.stream(sources).map(node -> NodeIds.require(graph, node)).distinct().toArray();
    return this;
  }

  @Override
  public NodeScores run(Execution execution) {
    BitSet nodes = graph.nodes();
    int[] sources = given == null ? nodes.stream().toArray() : given.clone();
    double scale = Edges.areUndirected(graph) ? 0.5 : 1;
    if (samples < sources.length) {
      scale *= (double) sources.length / samples;
      sources = Arrays.copyOf(IntArrays.shuffle(sources, new Random(seed)), samples);
    }
    int searches = Math.min(execution.threads(), sources.length);
    Memory.require(execution, "Betweenness", graph, 8 + searches * Dependencies.BYTES_PER_NODE, 0);
    Weights.POSITIVE.checkAll(graph, execution);
    double[] scores = new double[graph.nodeLimit()];
    if (sources.length <= FEW_SOURCES && !graph.isWeighted()) {
      LevelDependencies levels = new LevelDependencies(graph, execution);
      sources = Arrays.stream(sources).filter(source -> !levels.addTo(scores, source)).toArray();
    }
    addInBatches(scores, sources, execution);
    for (int node = 0; node < scores.length; node++) {
      scores[node] *= scale;
    }
    return NodeScores.wrap(nodes, scores);
  }

  /** Sources are added in order, because the order of a sum shows in its last digits. */
  private void addInBatches(double[] scores, int[] sources, Execution execution) {
    int batch = Math.max(execution.threads(), ENTRIES_PER_BATCH / Math.max(1, scores.length));
    Queue<Dependencies> idle = new ConcurrentLinkedQueue<>();
    for (int done = 0; done < sources.length; done += batch) {
      int offset = done;
      Workers.map(
              execution,
              Math.min(batch, sources.length - done),
              1,
              (index, end) -> {
                Dependencies search = idle.poll();
                search = search == null ? new Dependencies(graph, execution) : search;
                Consumer<double[]> addition = search.from(sources[offset + index]);
                idle.add(search);
                return addition;
              })
          .forEach(addition -> addition.accept(scores));
      execution.monitor().progress("Betweenness", done, sources.length);
    }
  }
}
