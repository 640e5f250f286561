package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Bits;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.algorithms.traversal.Reached;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/**
 * How much one source's shortest paths depend on each node, without weights and with all threads on
 * each level. Every node pulls from the level beside it, so no two threads write to one place.
 */
final class LevelDependencies {
  private static final int NODES_PER_TASK = 512;

  private final Adjacency graph;
  private final Execution execution;
  private final double[] paths;

  /** What each node offers to the next level: first its paths, then its dependency for each. */
  private final double[] offers;

  /** The level that is being pulled from. It fits the cache, where the offers do not. */
  private final long[] offering;

  private interface Receiver {
    void accept(int node, double sum);
  }

  LevelDependencies(Adjacency graph, Execution execution) {
    this.graph = graph;
    this.execution = execution;
    paths = new double[graph.nodeLimit()];
    offers = new double[paths.length];
    offering = Bits.below(paths.length);
  }

  /** Returns false, having added nothing, if there are more paths than a double can count. */
  boolean addTo(double[] scores, int source) {
    Reached reached = BreadthFirst.of(graph, source).run(execution);
    int[] starts =
        IntStream.rangeClosed(0, reached.size())
            .filter(i -> i == 0 || i == reached.size() || reached.depth(i) > reached.depth(i - 1))
            .toArray();
    int deepest = starts.length - 2;
    paths[source] = 1;
    for (int depth = 1; depth <= deepest; depth++) {
      pull(reached, starts, depth, depth - 1, paths, (node, sum) -> paths[node] = sum);
    }
    if (reached.nodes().anyMatch(node -> paths[node] > 1e300)) {
      return false;
    }
    for (int i = starts[deepest]; i < reached.size(); i++) {
      offers[reached.node(i)] = 1 / paths[reached.node(i)];
    }
    Receiver depend =
        (node, sum) -> {
          scores[node] += paths[node] * sum;
          offers[node] = 1 / paths[node] + sum;
        };
    for (int depth = deepest - 1; depth > 0; depth--) {
      pull(reached, starts, depth, depth + 1, offers, depend);
    }
    return true;
  }

  /** Gives each node of one level the sum of its neighbours' values in another. */
  private void pull(
      Reached reached, int[] starts, int depth, int other, double[] values, Receiver receiver) {
    toggle(reached, starts[other], starts[other + 1]);
    Workers.forEachWith(
        execution,
        starts[depth + 1] - starts[depth],
        NODES_PER_TASK,
        () -> {
          Gatherer gatherer =
              new Gatherer(
                  other < depth || graph.isUndirected() ? graph.incoming() : graph.outgoing());
          return (from, to) -> {
            for (int i = from; i < to; i++) {
              int node = reached.node(starts[depth] + i);
              receiver.accept(node, gatherer.sum(node, offering, values));
            }
          };
        });
    toggle(reached, starts[other], starts[other + 1]);
  }

  private void toggle(Reached reached, int from, int to) {
    for (int i = from; i < to; i++) {
      offering[reached.node(i) >>> 6] ^= 1L << reached.node(i);
    }
  }

  private static final class Gatherer {
    private final Neighbors row;
    private int[] found = {};

    Gatherer(Neighbors row) {
      this.row = row;
    }

    double sum(int node, long[] wanted, double[] values) {
      int degree = row.moveTo(node);
      found = IntArrays.grow(found, degree, 0);
      int[] ends = found;
      int count = 0;
      for (int i = 0; i < degree; i++) {
        int far = row.get(i);
        ends[count] = far;
        count += Bits.get(wanted, far);
      }
      double sum = 0;
      for (int i = 0, distinct = SimpleRows.sortDistinct(ends, count); i < distinct; i++) {
        sum += values[ends[i]];
      }
      return sum;
    }
  }
}
