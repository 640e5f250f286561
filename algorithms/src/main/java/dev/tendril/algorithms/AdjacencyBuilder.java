package dev.tendril.algorithms;

import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;

/** Collects edges for a graph on the heap. Their ids count from 0 in the order added. */
public final class AdjacencyBuilder {
  private final int nodeCount;
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final BitSet undirected = new BitSet();
  private IntFunction<String> names = Integer::toString;

  AdjacencyBuilder(int nodeCount) {
    Checks.atLeast(0, nodeCount, "The number of nodes");
    this.nodeCount = nodeCount;
  }

  /** Adds a directed edge that weighs 1. */
  public AdjacencyBuilder edge(int source, int target) {
    return edge(source, target, 1);
  }

  /** Adds a directed edge. */
  public AdjacencyBuilder edge(int source, int target, double weight) {
    Objects.checkIndex(source, nodeCount);
    Objects.checkIndex(target, nodeCount);
    sources.add(source);
    targets.add(target);
    weights.add(weight);
    return this;
  }

  /** Adds an undirected edge that weighs 1. */
  public AdjacencyBuilder undirectedEdge(int one, int other) {
    return undirectedEdge(one, other, 1);
  }

  /** Adds an undirected edge. */
  public AdjacencyBuilder undirectedEdge(int one, int other, double weight) {
    edge(one, other, weight);
    undirected.set(sources.size() - 1);
    return this;
  }

  /** Names the nodes, which are otherwise known by their ids. */
  public AdjacencyBuilder names(IntFunction<String> names) {
    this.names = names;
    return this;
  }

  /** Returns the graph so far. Later additions do not show in it. */
  public Adjacency build() {
    BitSet nodes = new BitSet(nodeCount);
    nodes.set(0, nodeCount);
    return new ArrayAdjacency(
        nodeCount,
        nodes,
        sources.toIntArray(),
        targets.toIntArray(),
        weights.toDoubleArray(),
        undirected,
        names);
  }
}
