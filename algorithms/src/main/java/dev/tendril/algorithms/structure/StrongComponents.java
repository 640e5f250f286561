package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.DepthFirstSearch;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Groups the nodes that can all reach one another. An undirected edge leads both ways.
 *
 * <p>Tarjan's algorithm (1972). O(n + m) time; O(n) memory and the rows along one path.
 */
public final class StrongComponents implements Algorithm<Partition> {
  private final Adjacency graph;

  private StrongComponents(Adjacency graph) {
    this.graph = graph;
  }

  public static StrongComponents of(Adjacency graph) {
    return new StrongComponents(graph);
  }

  @Override
  public Partition run(Execution execution) {
    Memory.require(execution, "Finding strong components", graph, 32, 0);
    Search search = new Search(graph, execution);
    search.searchAll(graph.nodes());
    return Partition.byLabel(search.leaders);
  }

  private static final class Search extends DepthFirstSearch {
    private final int[] order;
    private final int[] low;
    private final int[] leaders;
    private final IntArrayList open = new IntArrayList();
    private int entered;

    Search(Adjacency graph, Execution execution) {
      super(graph.outgoing(), new Pulse(execution, "Finding strong components"));
      order = new int[graph.nodeLimit()];
      low = new int[order.length];
      leaders = new int[order.length];
      Arrays.fill(leaders, Adjacency.NONE);
    }

    @Override
    protected void enter(int node, int parent, long edge) {
      order[node] = entered;
      low[node] = entered++;
      open.add(node);
    }

    @Override
    protected void meet(int node, int other, long edge) {
      if (leaders[other] == Adjacency.NONE) {
        low[node] = Math.min(low[node], order[other]);
      }
    }

    @Override
    protected void leave(int node, int parent) {
      if (low[node] < order[node]) {
        low[parent] = Math.min(low[parent], low[node]);
        return;
      }
      while (leaders[node] == Adjacency.NONE) {
        leaders[open.popInt()] = node;
      }
    }
  }
}
