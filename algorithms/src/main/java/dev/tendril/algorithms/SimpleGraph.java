package dev.tendril.algorithms;

import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Copies a graph without its loops, and with one edge for all that join the same two nodes. That
 * edge is undirected if they lead both ways, so that each node still reaches what it did, and it
 * weighs as much as the lightest of them.
 *
 * <p>Nodes keep their ids. Edges are numbered anew, in the order of the first of each pair. O(n +
 * m) time and memory.
 */
public final class SimpleGraph implements Algorithm<Adjacency> {
  private static final int FORWARD = 1;
  private static final int BACKWARD = 2;

  private final Adjacency graph;

  private SimpleGraph(Adjacency graph) {
    this.graph = graph;
  }

  public static SimpleGraph of(Adjacency graph) {
    return new SimpleGraph(graph);
  }

  @Override
  public Adjacency run(Execution execution) {
    Memory.require(execution, "The simple graph", graph, 16, graph.isUndirected() ? 40 : 80);
    Weights.FINITE.checkAll(graph, execution);
    Pairs pairs = new Pairs(graph.nodeLimit());
    Neighbors out = graph.outgoing();
    Neighbors in = graph.incoming();
    Pulse pulse = new Pulse(execution, "Merging edges");
    for (int node = 0; node < graph.nodeLimit(); node++) {
      if (graph.isUndirected()) {
        pulse.add(1L + pairs.addRow(node, out, FORWARD | BACKWARD));
      } else {
        pulse.add(1L + pairs.addRow(node, out, FORWARD) + pairs.addRow(node, in, BACKWARD));
      }
    }
    return pairs.toGraph(graph);
  }

  /** The joined pairs, which are met from their lower ends. */
  private static final class Pairs {
    private final IntArrayList lows = new IntArrayList();
    private final IntArrayList highs = new IntArrayList();
    private final IntArrayList ways = new IntArrayList();
    private final LongArrayList firstEdges = new LongArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();

    /** For each node, the last pair whose higher end it was. */
    private final int[] lastPairs;

    Pairs(int nodeLimit) {
      lastPairs = new int[nodeLimit];
      Arrays.fill(lastPairs, -1);
    }

    int addRow(int node, Neighbors row, int way) {
      int degree = row.moveTo(node);
      for (int i = 0; i < degree; i++) {
        int far = row.get(i);
        if (far <= node) {
          continue;
        }
        int pair = lastPairs[far];
        if (pair >= 0 && lows.getInt(pair) == node) {
          ways.set(pair, ways.getInt(pair) | way);
          firstEdges.set(pair, Math.min(firstEdges.getLong(pair), row.edge(i)));
          weights.set(pair, Math.min(weights.getDouble(pair), row.weight(i)));
        } else {
          lastPairs[far] = lows.size();
          lows.add(node);
          highs.add(far);
          ways.add(way);
          firstEdges.add(row.edge(i));
          weights.add(row.weight(i));
        }
      }
      return degree;
    }

    Adjacency toGraph(Adjacency original) {
      int[] order = IntStream.range(0, lows.size()).toArray();
      LongArrays.radixSortIndirect(order, firstEdges.elements(), false);
      int[] sources = new int[order.length];
      int[] targets = new int[order.length];
      double[] sorted = new double[order.length];
      BitSet undirected = new BitSet();
      for (int edge = 0; edge < order.length; edge++) {
        int pair = order[edge];
        boolean backward = ways.getInt(pair) == BACKWARD;
        sources[edge] = (backward ? highs : lows).getInt(pair);
        targets[edge] = (backward ? lows : highs).getInt(pair);
        sorted[edge] = weights.getDouble(pair);
        undirected.set(edge, ways.getInt(pair) == (FORWARD | BACKWARD));
      }
      return new ArrayAdjacency(
          original.nodeLimit(),
          original.nodes(),
          sources,
          targets,
          sorted,
          undirected,
          original::name);
    }
  }
}
