package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Condensed;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds connected communities of high modularity, ignoring direction. Parallel edges add up, loops
 * count, and weights must not be negative.
 *
 * <p>The Leiden algorithm (Traag, Waltman and van Eck, 2019), repeated on its own result for as
 * long as that gains. A small graph gets several attempts, in parallel, and keeps the best. It is a
 * heuristic, and the same seed gives the same answer. Near-linear time in practice; it holds a copy
 * of the graph, O(n + m) memory.
 */
public final class Leiden implements Algorithm<Communities> {
  private static final int MOST_ROUNDS = 10;
  private static final double LEAST_GAIN = 1e-6;
  private static final int MOST_ATTEMPTS = 16;
  private static final int ARCS_FOR_ATTEMPTS = 200_000;

  private final Adjacency graph;
  private double resolution = 1;
  private long seed;

  private Leiden(Adjacency graph) {
    this.graph = graph;
  }

  public static Leiden of(Adjacency graph) {
    return new Leiden(graph);
  }

  /** Sets the resolution, 1 unless set. A higher one gives smaller communities. */
  public Leiden resolution(double resolution) {
    Checks.that(
        resolution >= 0 && Double.isFinite(resolution),
        "The resolution must be finite and at least 0",
        resolution);
    this.resolution = resolution;
    return this;
  }

  /** Sets the seed, 0 unless set. */
  public Leiden seed(long seed) {
    this.seed = seed;
    return this;
  }

  @Override
  public Communities run(Execution execution) {
    Memory.require(execution, "Finding communities", graph, 112, graph.isUndirected() ? 32 : 64);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    int[] nodes = graph.nodes().stream().toArray();
    Condensed copy = Condensed.of(graph, nodes, execution);
    long size = 1L + copy.size() + copy.start(copy.size());
    int attempts = (int) Math.max(1, Math.min(MOST_ATTEMPTS, ARCS_FOR_ATTEMPTS / size));
    long[] seeds = new SplittableRandom(seed).longs(attempts).toArray();
    Communities best =
        Collections.max(
            Workers.map(execution, attempts, 1, (i, end) -> attempt(copy, seeds[i], execution)),
            Comparator.comparingDouble(Communities::modularity));
    int[] labels = new int[graph.nodeLimit()];
    Arrays.fill(labels, -1);
    for (int i = 0; i < nodes.length; i++) {
      labels[nodes[i]] = best.partition().groupOf(i);
    }
    return new Communities(Partition.byLabel(labels), best.modularity());
  }

  private Communities attempt(Condensed copy, long attemptSeed, Execution execution) {
    Pulse pulse = new Pulse(execution, "Finding communities");
    LeidenRound round = new LeidenRound(copy, resolution, new Random(attemptSeed), pulse);
    Communities found = round.improve(IntStream.range(0, copy.size()).toArray());
    for (int done = 1; done < MOST_ROUNDS; done++) {
      double before = found.modularity();
      Partition groups = found.partition();
      found = round.improve(groups.nodes().map(groups::groupOf).toArray());
      if (found.modularity() - before < LEAST_GAIN) {
        break;
      }
    }
    return found;
  }
}
