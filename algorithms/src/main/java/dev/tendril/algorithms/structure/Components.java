package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.RowBatch;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Groups the nodes that edges join, whatever their direction.
 *
 * <p>Afforest (Sutton, Ben-Nun and Barak, 2018): a parallel union-find links two edges of each
 * node, a sample finds the largest component, and only the nodes outside it read their other edges.
 * Near-linear time, O(n) memory.
 */
public final class Components implements Algorithm<Partition> {
  private static final VarHandle PARENT = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int FIRST_EDGES = 2;
  private static final int SAMPLES = 1024;
  private static final int NODES_PER_TASK = 1 << 14;

  private final Adjacency graph;

  private Components(Adjacency graph) {
    this.graph = graph;
  }

  public static Components of(Adjacency graph) {
    return new Components(graph);
  }

  @Override
  public Partition run(Execution execution) {
    Memory.require(execution, "Finding components", graph, 12, 0);
    int[] parents = new int[graph.nodeLimit()];
    Arrays.setAll(parents, node -> node);
    int count = parents.length;
    Workers.forEach(execution, count, NODES_PER_TASK, (a, b) -> linkFirst(parents, a, b));
    flatten(parents);
    int largest = commonest(parents);
    Workers.forEach(execution, count, NODES_PER_TASK, (a, b) -> linkRest(parents, largest, a, b));
    flatten(parents);
    BitSet nodes = graph.nodes();
    for (int gap = nodes.nextClearBit(0); gap < count; gap = nodes.nextClearBit(gap + 1)) {
      parents[gap] = -1;
    }
    return Partition.byLabel(parents);
  }

  /** Tells whether there is exactly one component. A graph without nodes has none. */
  public boolean isConnected(Execution execution) {
    return run(execution).count() == 1;
  }

  /** Tells whether the graph is connected and has one cycle, as a loop or a parallel edge is. */
  public boolean isUnicyclic(Execution execution) {
    long[] edges = {0};
    Edges.forEach(graph, execution, (source, target, id, weight, undirected) -> edges[0]++);
    return edges[0] == graph.nodes().cardinality() && isConnected(execution);
  }

  private void linkFirst(int[] parents, int from, int to) {
    RowBatch out = new RowBatch(graph.outgoing());
    int[][] firstEnds = new int[FIRST_EDGES][RowBatch.CAPACITY];
    for (int first = from; first < to; first += RowBatch.CAPACITY) {
      int count = Math.min(RowBatch.CAPACITY, to - first);
      out.moveTo(first, first + count);
      out.copyFirstEnds(firstEnds);
      for (int[] ends : firstEnds) {
        for (int i = 0; i < count; i++) {
          if (ends[i] != Adjacency.NONE) {
            link(parents, first + i, ends[i]);
          }
        }
      }
    }
  }

  private void linkRest(int[] parents, int largest, int from, int to) {
    Neighbors out = graph.outgoing();
    // The largest component's nodes are skipped, so their edges must be found from the far end.
    Neighbors in = graph.isUndirected() ? null : graph.incoming();
    for (int node = from; node < to; node++) {
      if (parents[node] != largest) {
        linkRow(parents, out, node, FIRST_EDGES);
        if (in != null) {
          linkRow(parents, in, node, 0);
        }
      }
    }
  }

  private static void linkRow(int[] parents, Neighbors row, int node, int first) {
    for (int i = first, degree = row.moveTo(node); i < degree; i++) {
      link(parents, node, row.get(i));
    }
  }

  /** Parents only ever point to lower ids of the same set, so a stale one does no harm. */
  private static void link(int[] parents, int one, int other) {
    int a = parents[one];
    int b = parents[other];
    while (a != b) {
      int high = Math.max(a, b);
      b = Math.min(a, b);
      a = parents[high];
      if (a == high) {
        a = (int) PARENT.compareAndExchange(parents, high, high, b);
        if (a == high) {
          return;
        }
      } else if (parents[a] != a) {
        a = parents[a];
        parents[high] = a;
      }
    }
  }

  private static void flatten(int[] parents) {
    for (int node = 0; node < parents.length; node++) {
      parents[node] = parents[parents[node]];
    }
  }

  private static int commonest(int[] parents) {
    Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
    int commonest = Adjacency.NONE;
    for (long node = 0; node < parents.length; node += 1 + parents.length / SAMPLES) {
      int root = parents[(int) node];
      if (counts.addTo(root, 1) >= counts.get(commonest)) {
        commonest = root;
      }
    }
    return commonest;
  }
}
