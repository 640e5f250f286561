package dev.tendril.algorithms.internal.check;

import dev.tendril.algorithms.Adjacency;

/** Checks of the arguments that algorithms are given. */
public final class Checks {
  private Checks() {}

  /** Returns the id if it is one of the graph's nodes. */
  public static int node(Adjacency graph, int id) {
    if (!graph.hasNode(id)) {
      throw new BadArgumentException("The graph has no node with the id " + id + ".");
    }
    return id;
  }

  public static void atLeast(long least, long value, String what) {
    if (value < least) {
      throw broken(what + " must be at least " + least, value);
    }
  }

  /** Throws a rule, and the value that broke it, unless it holds. */
  public static void that(boolean holds, String rule, Object value) {
    if (!holds) {
      throw broken(rule, value);
    }
  }

  private static BadArgumentException broken(String rule, Object value) {
    return new BadArgumentException(rule + ", but is " + value + ".");
  }
}
