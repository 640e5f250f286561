package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.NearestFirst;
import dev.tendril.storage.Neighbors;
import java.util.function.Consumer;

/** How much one source's shortest paths depend on each node, on one thread. */
final class Dependencies {
  /** What one and its result hold for each node id. */
  static final int BYTES_PER_NODE = NearestFirst.BYTES_PER_NODE + 32;

  private static final double TIE = 1 + 1e-13;

  private final NearestFirst search;
  private final Neighbors out;
  private final boolean weighted;

  // These are indexed by rank, the place in the search's order.
  private final PathCounts paths;
  private final boolean[] isSuccessor;
  private final int[] successors;

  Dependencies(Adjacency graph, Execution execution) {
    search = new NearestFirst(graph, execution);
    out = graph.outgoing();
    weighted = graph.isWeighted();
    paths = new PathCounts(graph.nodeLimit());
    isSuccessor = new boolean[graph.nodeLimit()];
    successors = new int[graph.nodeLimit()];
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
        double share =
            paths.withExponents(paths.significand(rank) / paths.significand(next), rank, next);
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
    paths.reset(size);
    for (int rank = 0; rank < size; rank++) {
      paths.extend(rank, successors, 0, findSuccessors(rank));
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
}
