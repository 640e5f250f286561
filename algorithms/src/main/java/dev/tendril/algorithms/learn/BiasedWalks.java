package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleCsr;
import dev.tendril.storage.Direction;
import java.util.SplittableRandom;

/**
 * The second-order random walks of {@link Node2Vec}. A step is drawn by weight and then accepted by
 * its bias, so no table is kept for each pair of edges.
 */
final class BiasedWalks {
  private static final int MOST_REJECTIONS = 32;

  private final SimpleCsr rows;
  private final double back;
  private final double away;
  private final SplittableRandom random;
  private final Pulse pulse;

  /** For each arc, its weight and those before it in its row. */
  private final double[] totals;

  BiasedWalks(Adjacency graph, double p, double q, SplittableRandom random, Execution execution) {
    rows = SimpleCsr.of(graph, Direction.OUT, execution);
    totals = rows.weights(graph.outgoing(), Double::sum, execution);
    for (int node = 0; node < rows.nodeLimit(); node++) {
      for (int arc = rows.starts[node] + 1; arc < rows.starts[node + 1]; arc++) {
        totals[arc] += totals[arc - 1];
      }
    }
    back = 1 / p;
    away = 1 / q;
    this.random = random;
    pulse = new Pulse(execution, "Walking");
  }

  /** Fills an array with a walk, and returns its length, which is less at a dead end. */
  int walk(int start, int[] into) {
    into[0] = start;
    int size = 1;
    while (size < into.length && leadsOn(into[size - 1])) {
      into[size] = size == 1 ? byWeight(start) : next(into[size - 2], into[size - 1]);
      size++;
    }
    return size;
  }

  private boolean leadsOn(int node) {
    return rows.degree(node) > 0 && totals[rows.starts[node + 1] - 1] > 0;
  }

  private int byWeight(int node) {
    int low = rows.starts[node];
    int high = rows.starts[node + 1] - 1;
    double drawn = random.nextDouble() * totals[high];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (totals[middle] > drawn) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return rows.ends[low];
  }

  private int next(int last, int node) {
    double most = Math.max(1, Math.max(back, away));
    for (int tries = 0; tries < MOST_REJECTIONS; tries++) {
      int next = byWeight(node);
      if (random.nextDouble() * most < bias(last, next)) {
        return next;
      }
    }
    // The biases are far apart, and reading the whole row is quicker.
    int chosen = Adjacency.NONE;
    double sum = 0;
    for (int arc = rows.starts[node]; arc < rows.starts[node + 1]; arc++) {
      double weight = totals[arc] - (arc == rows.starts[node] ? 0 : totals[arc - 1]);
      double share = weight * bias(last, rows.ends[arc]);
      sum += share;
      chosen = random.nextDouble() * sum <= share ? rows.ends[arc] : chosen;
    }
    pulse.add(rows.degree(node));
    return chosen;
  }

  private double bias(int last, int next) {
    return next == last ? back : away == 1 || rows.arc(last, next) >= 0 ? 1 : away;
  }
}
