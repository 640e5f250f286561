package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.NodeHeap;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleCsr;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adds up how much the shortest paths of some sources depend on each arc, on one thread. */
final class ArcDependencies {
  private static final double TIE = 1 + 1e-13;

  private final int[] starts;
  private final int[] ends;
  private final double @Nullable [] lengths;
  private final Pulse pulse;
  private final double[] sums;
  private final boolean[] summed;
  private final IntArrayList summedNodes = new IntArrayList();
  private final NodeHeap heap;
  private final double[] distances;

  /** The nodes reached, nearest first, and each one's place among them or -1. */
  private final int[] order;

  private final int[] ranks;

  // The arcs on shortest paths, grouped by the rank of their start, and the ranks of their ends.
  private final int[] firstSteps;
  private final int[] stepArcs;
  private final int[] stepRanks;

  // These are indexed by rank.
  private final PathCounts paths;
  private final double[] offers;

  ArcDependencies(SimpleCsr arcs, double @Nullable [] lengths, Execution execution) {
    int limit = arcs.nodeLimit();
    starts = arcs.starts;
    ends = arcs.ends;
    this.lengths = lengths;
    pulse = new Pulse(execution, "Edge betweenness");
    sums = new double[ends.length];
    summed = new boolean[limit];
    heap = new NodeHeap(lengths == null ? 0 : limit);
    distances = new double[lengths == null ? 0 : limit];
    order = new int[limit];
    ranks = new int[limit];
    firstSteps = new int[limit + 1];
    stepArcs = new int[ends.length + 1];
    stepRanks = new int[ends.length + 1];
    paths = new PathCounts(limit);
    offers = new double[limit];
    Arrays.fill(ranks, -1);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  void add(int source) {
    int size = lengths == null ? breadthFirst(source) : dijkstra(source, lengths);
    countPaths(size);
    for (int rank = size - 1; rank >= 0; rank--) {
      double dependency = 0;
      for (int step = firstSteps[rank]; step < firstSteps[rank + 1]; step++) {
        int next = stepRanks[step];
        double flow = paths.withExponents(paths.significand(rank) * offers[next], rank, next);
        sums[stepArcs[step]] += flow;
        dependency += flow;
      }
      offers[rank] = (1 + dependency) / paths.significand(rank);
      int node = order[rank];
      ranks[node] = -1;
      if (!summed[node]) {
        summed[node] = true;
        summedNodes.add(node);
      }
    }
  }

  /** Moves the sums so far into an array, at the cost of what the searches touched. */
  void drainTo(double[] totals) {
    while (!summedNodes.isEmpty()) {
      int node = summedNodes.popInt();
      summed[node] = false;
      for (int arc = starts[node]; arc < starts[node + 1]; arc++) {
        totals[arc] += sums[arc];
        sums[arc] = 0;
      }
    }
  }

  private int breadthFirst(int source) {
    order[0] = source;
    ranks[source] = 0;
    int size = 1;
    int steps = 0;
    for (int rank = 0, nextLevel = 0; rank < size; rank++) {
      nextLevel = rank == nextLevel ? size : nextLevel;
      int node = order[rank];
      for (int arc = starts[node], end = starts[node + 1]; arc < end; arc++) {
        int next = ranks[ends[arc]];
        if (next < 0) {
          next = size++;
          ranks[ends[arc]] = next;
          order[next] = ends[arc];
        }
        // Written before it is known to count, since that branch could not be foreseen.
        stepArcs[steps] = arc;
        stepRanks[steps] = next;
        steps += (nextLevel - 1 - next) >>> 31;
      }
      firstSteps[rank + 1] = steps;
      pulse.add(1L + starts[node + 1] - starts[node]);
    }
    return size;
  }

  private int dijkstra(int source, double[] length) {
    int size = 0;
    distances[source] = 0;
    heap.put(source, 0);
    while (!heap.isEmpty()) {
      int node = heap.pop();
      ranks[node] = size;
      order[size++] = node;
      for (int arc = starts[node], end = starts[node + 1]; arc < end; arc++) {
        double distance = distances[node] + length[arc];
        if (distance < distances[ends[arc]]) {
          distances[ends[arc]] = distance;
          heap.put(ends[arc], distance);
        }
      }
      pulse.add(1L + starts[node + 1] - starts[node]);
    }
    int steps = 0;
    for (int rank = 0; rank < size; rank++) {
      int node = order[rank];
      for (int arc = starts[node], end = starts[node + 1]; arc < end; arc++) {
        int far = ends[arc];
        if (distances[node] + length[arc] <= distances[far] * TIE && ranks[far] > rank) {
          stepArcs[steps] = arc;
          stepRanks[steps++] = ranks[far];
        }
      }
      firstSteps[rank + 1] = steps;
    }
    for (int rank = 0; rank < size; rank++) {
      distances[order[rank]] = Double.POSITIVE_INFINITY;
    }
    return size;
  }

  private void countPaths(int size) {
    paths.reset(size);
    for (int rank = 0; rank < size; rank++) {
      paths.extend(rank, stepRanks, firstSteps[rank], firstSteps[rank + 1]);
    }
  }
}
