package dev.tendril.algorithms.structure;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Each node's core number: the greatest k such that it lies in a subgraph of degrees ≥ k. */
public final class Cores {
  private final int[] order;
  private final int[] cores;

  Cores(int[] order, int[] cores) {
    this.order = order;
    this.cores = cores;
  }

  /** Returns a node's core number, or 0 for an id that is no node. */
  public int coreOf(int node) {
    return cores[node];
  }

  /** Returns the nodes in an order in which none has more later neighbours than its core number. */
  public IntStream degeneracyOrder() {
    return Arrays.stream(order);
  }
}
