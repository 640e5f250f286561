package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.DepthFirstSearch;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.storage.Direction;
import java.util.Arrays;
import java.util.BitSet;

/** Finds bridges and articulation points by how far back each depth-first subtree reaches. */
final class LowPoints extends DepthFirstSearch {
  final BitSet articulationPoints = new BitSet();

  /** The edge from each node's parent if it is a bridge, else -1. */
  final long[] bridges;

  private final int[] order;
  private final int[] low;
  private int entered;
  private int childrenOfRoot;

  private LowPoints(Adjacency graph, Execution execution) {
    super(graph.neighbors(Direction.BOTH), new Pulse(execution, "Finding weak points"));
    order = new int[graph.nodeLimit()];
    low = new int[order.length];
    bridges = new long[order.length];
    Arrays.fill(bridges, NO_EDGE);
  }

  static LowPoints of(Adjacency graph, Execution execution) {
    Memory.require(execution, "Finding weak points", graph, 64, 0);
    LowPoints search = new LowPoints(graph, execution);
    search.searchAll(graph.nodes());
    return search;
  }

  @Override
  protected void enter(int node, int parent, long edge) {
    order[node] = entered;
    low[node] = entered++;
    bridges[node] = edge;
  }

  @Override
  protected void meet(int node, int other, long edge) {
    if (edge != bridges[node]) {
      low[node] = Math.min(low[node], order[other]);
    }
  }

  @Override
  protected void leave(int node, int parent) {
    if (parent == Adjacency.NONE) {
      childrenOfRoot = 0;
      return;
    }
    low[parent] = Math.min(low[parent], low[node]);
    if (low[node] <= order[parent]) {
      bridges[node] = NO_EDGE;
    }
    if (path().size() == 1 ? ++childrenOfRoot > 1 : low[node] >= order[parent]) {
      articulationPoints.set(parent);
    }
  }
}
