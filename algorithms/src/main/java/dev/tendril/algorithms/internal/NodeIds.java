package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.internal.check.BadArgumentException;

/** Checks the node ids that algorithms are given. */
public final class NodeIds {
  private NodeIds() {}

  /** Returns {@code id} if it is one of the nodes of {@code graph}. */
  public static int require(Adjacency graph, int id) {
    if (!graph.hasNode(id)) {
      throw new BadArgumentException("The graph has no node with the id " + id + ".");
    }
    return id;
  }
}
