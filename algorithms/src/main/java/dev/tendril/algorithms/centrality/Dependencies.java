package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.NearestFirst;
import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * How much one source's shortest paths depend on each node, on one thread. A count of paths has an
 * exponent of its own, as a grid of 600 by 600 nodes has more of them than a double holds.
 */
final class Dependencies {
  /** What one and its result hold for each node id. */
  static final int BYTES_PER_NODE = NearestFirst.BYTES_PER_NODE + 32;

  private static final double TIE = 1 + 1e-13;
  private static final int RESCALE_AT = 512;

  private final NearestFirst search;
  private final Neighbors out;
  private final boolean weighted;

  // These are indexed by rank, the place in the search's order.
  private final double[] paths;
  private final int[] exponents;
  private final boolean[] isSuccessor;
  private final int[] successors;

  Dependencies(Adjacency graph, Execution execution) {
    search = new NearestFirst(graph, execution);
    out = graph.outgoing();
    weighted = graph.isWeighted();
    paths = new double[graph.nodeLimit()];
    exponents = new int[paths.length];
    isSuccessor = new boolean[paths.length];
    successors = new int[paths.length];
  }

  /** Returns what adds a source's dependencies to an array of scores. */
  Consumer<double[]> from(int source) {
    int size = search.search(source);
    countPaths(size);
    int[] nodes = new int[size];
    double[] dependencies = new double[size];
    for (int rank = size - 1; rank > 0; rank--) {
      nodes[rank] = search.node(rank);
      for (int i = 0, count = findSuccessors(rank); i < count; i++) {
        int next = successors[i];
        double share = scale(paths[rank] / paths[next], exponents[rank] - exponents[next]);
        dependencies[rank] += share * (1 + dependencies[next]);
      }
    }
    return scores -> {
      for (int rank = 1; rank < size; rank++) {
        scores[nodes[rank]] += dependencies[rank];
      }
    };
  }

  private void countPaths(int size) {
    Arrays.fill(paths, 0, size, 0);
    Arrays.fill(exponents, 0, size, 0);
    paths[0] = 1;
    for (int rank = 0; rank < size; rank++) {
      if (Math.getExponent(paths[rank]) >= RESCALE_AT) {
        paths[rank] = Math.scalb(paths[rank], -RESCALE_AT);
        exponents[rank] += RESCALE_AT;
      }
      for (int i = 0, count = findSuccessors(rank); i < count; i++) {
        int next = successors[i];
        int exponent = Math.max(exponents[rank], exponents[next]);
        paths[next] =
            scale(paths[next], exponents[next] - exponent)
                + scale(paths[rank], exponents[rank] - exponent);
        exponents[next] = exponent;
      }
    }
  }

  /** Lists, once each, the ranks that follow this one on some shortest path. */
  private int findSuccessors(int rank) {
    int node = search.node(rank);
    double distance = search.distance(node);
    int count = 0;
    for (int i = 0, degree = out.moveTo(node); i < degree; i++) {
      int far = out.get(i);
      if (distance + (weighted ? out.weight(i) : 1) <= search.distance(far) * TIE) {
        int next = search.rank(far);
        if (next > rank && !isSuccessor[next]) {
          isSuccessor[next] = true;
          successors[count++] = next;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      isSuccessor[successors[i]] = false;
    }
    return count;
  }

  private static double scale(double value, int exponent) {
    return exponent == 0 ? value : Math.scalb(value, exponent);
  }
}
