package dev.tendril.algorithms.flow;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.WeightedSampling;
import dev.tendril.algorithms.internal.Condensed;
import dev.tendril.algorithms.internal.DisjointSets;
import dev.tendril.algorithms.internal.Workers;
import java.util.SplittableRandom;

/**
 * Merges the ends of random edges down to n/√2 nodes, which a given minimum cut survives half the
 * time, and does so twice at every size. The recursion is 2 log₂ n deep.
 */
final class KargerStein {
  private static final int SOLVED_EXACTLY = 24;
  private static final double FAILURE = 1e-6;

  private KargerStein() {}

  static void finish(Contraction cut, long seed, Execution execution) {
    shrink(cut);
    if (!cut.isOpen()) {
      return;
    }
    long[] seeds = new SplittableRandom(seed).longs(trials(cut.graph().size())).toArray();
    Workers.map(
            execution,
            seeds.length,
            1,
            (trial, end) -> {
              Contraction branch = cut.branch();
              recurse(branch, new SplittableRandom(seeds[trial]), execution);
              return branch;
            })
        .forEach(cut::adopt);
  }

  private static int trials(int nodes) {
    double success = 1;
    for (int size = nodes; size > SOLVED_EXACTLY; size = nextSize(size)) {
      success = 1 - (1 - success / 2) * (1 - success / 2);
    }
    return Math.max(1, (int) Math.ceil(StrictMath.log(FAILURE) / StrictMath.log1p(-success)));
  }

  private static int nextSize(int size) {
    return (int) Math.ceil(1 + size / Math.sqrt(2));
  }

  /** Makes the merges that risk nothing, for as long as they pay. */
  private static void shrink(Contraction cut) {
    while (cut.isOpen()) {
      DisjointSets sets = cut.heavyEdges();
      if (sets.count() > 0.95 * cut.graph().size()) {
        return;
      }
      cut.merge(sets);
    }
  }

  private static void recurse(Contraction cut, SplittableRandom random, Execution execution) {
    execution.monitor().checkCancelled();
    shrink(cut);
    if (cut.graph().size() <= SOLVED_EXACTLY) {
      cut.finishExactly();
    }
    for (int half = 0; half < 2 && cut.isOpen(); half++) {
      Contraction branch = cut.branch();
      branch.merge(randomEdges(cut.graph(), random));
      recurse(branch, random, execution);
      cut.adopt(branch);
    }
  }

  private static DisjointSets randomEdges(Condensed graph, SplittableRandom random) {
    int[] tails = new int[graph.start(graph.size())];
    double[] weights = new double[tails.length];
    for (int node = 0; node < graph.size(); node++) {
      for (int arc = graph.start(node); arc < graph.start(node + 1); arc++) {
        tails[arc] = node;
        weights[arc] = node < graph.end(arc) ? graph.weight(arc) : 0;
      }
    }
    DisjointSets sets = new DisjointSets(graph.size());
    int[] arcs = WeightedSampling.draw(weights, weights.length, random);
    for (int i = 0, size = nextSize(graph.size()); i < arcs.length && sets.count() > size; i++) {
      sets.join(tails[arcs[i]], graph.end(arcs[i]));
    }
    return sets;
  }
}
