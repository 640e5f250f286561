package dev.tendril.algorithms;

import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/** A graph in arrays: each row lists the ids of a node's edges. */
final class ArrayAdjacency implements Adjacency {
  private final int nodeCount;
  private final BitSet nodes;
  private final double[] weights;
  private final IntFunction<String> names;
  private final boolean weighted;
  private final boolean allUndirected;
  private final Table out;
  private final Table in;

  ArrayAdjacency(
      int nodeCount,
      BitSet nodes,
      int[] sources,
      int[] targets,
      double[] weights,
      BitSet undirected,
      IntFunction<String> names) {
    this.nodeCount = nodeCount;
    this.nodes = nodes;
    this.weights = weights;
    this.names = names;
    weighted = Arrays.stream(weights).anyMatch(weight -> weight != 1);
    allUndirected = undirected.cardinality() == sources.length;
    out = new Table(nodeCount, sources, targets, undirected);
    in = allUndirected ? out : new Table(nodeCount, targets, sources, undirected);
  }

  @Override
  public int nodeLimit() {
    return nodeCount;
  }

  @Override
  public Neighbors outgoing() {
    return new Cursor(out, weights);
  }

  @Override
  public Neighbors incoming() {
    return new Cursor(in, weights);
  }

  @Override
  public boolean hasNode(int id) {
    return id >= 0 && nodes.get(id);
  }

  @Override
  public BitSet nodes() {
    return nodes.get(0, nodeCount);
  }

  @Override
  public String name(int node) {
    return names.apply(node);
  }

  @Override
  public boolean isWeighted() {
    return weighted;
  }

  @Override
  public boolean isUndirected() {
    return allUndirected;
  }

  @Override
  public long estimatedArcs() {
    return out.ends.length;
  }

  private static final class Table {
    final int[] starts;
    final int[] ends;
    final int[] edges;

    Table(int nodeCount, int[] near, int[] far, BitSet undirected) {
      starts = new int[nodeCount + 1];
      for (int e = 0; e < near.length; e++) {
        starts[near[e]]++;
        if (undirected.get(e) && near[e] != far[e]) {
          starts[far[e]]++;
        }
      }
      for (int node = 0; node < nodeCount; node++) {
        starts[node + 1] = Math.addExact(starts[node + 1], starts[node]);
      }
      ends = new int[starts[nodeCount]];
      edges = new int[ends.length];
      // Filling each row from its end leaves its start behind.
      for (int e = near.length - 1; e >= 0; e--) {
        ends[--starts[near[e]]] = far[e];
        edges[starts[near[e]]] = e;
        if (undirected.get(e) && near[e] != far[e]) {
          ends[--starts[far[e]]] = near[e];
          edges[starts[far[e]]] = e;
        }
      }
    }
  }

  private static final class Cursor implements Neighbors {
    private final Table table;
    private final double[] weights;
    private int start;

    Cursor(Table table, double[] weights) {
      this.table = table;
      this.weights = weights;
    }

    @Override
    public int moveTo(int node) {
      start = table.starts[node];
      return table.starts[node + 1] - start;
    }

    @Override
    public int get(int index) {
      return table.ends[start + index];
    }

    @Override
    public void copyEnds(int count, int[] into) {
      System.arraycopy(table.ends, start, into, 0, count);
    }

    @Override
    public long edge(int index) {
      return table.edges[start + index];
    }

    @Override
    public double weight(int index) {
      return weights[table.edges[start + index]];
    }
  }
}
