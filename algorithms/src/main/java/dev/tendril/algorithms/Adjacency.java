package dev.tendril.algorithms;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A graph as the algorithms see it: nodes are {@code int} ids, and edges are read through cursors.
 * It must not change, and any thread may use it. Three methods implement one.
 *
 * <p>Edges may be loops or parallel, and each has an id of its own, which rises in the order they
 * were added. A directed edge stands in the outgoing row of its source and the incoming row of its
 * target. An undirected edge stands in both rows of both its ends. A loop stands once in each row.
 * An id below {@link #nodeLimit} that is no node has empty rows.
 */
public interface Adjacency {
  /** Stands for no node. */
  int NONE = -1;

  /** Returns a builder of a graph on the heap, whose nodes are the ids below this count. */
  static AdjacencyBuilder builder(int nodeCount) {
    return new AdjacencyBuilder(nodeCount);
  }

  /** Returns the bound below which all node ids lie. */
  int nodeLimit();

  /** Returns a new cursor over the edges that lead from a node. */
  Neighbors outgoing();

  /** Returns a new cursor over the edges that lead to a node. */
  Neighbors incoming();

  /** Returns a new cursor in any direction. {@link Direction#BOTH} gives each edge once. */
  default Neighbors neighbors(Direction direction) {
    return switch (direction) {
      case OUT -> outgoing();
      case IN -> incoming();
      case BOTH -> isUndirected() ? outgoing() : new MergedNeighbors(outgoing(), incoming());
    };
  }

  /** Tells whether an id, of any value, is a node. Override it if the ids have gaps. */
  default boolean hasNode(int id) {
    return id >= 0 && id < nodeLimit();
  }

  /** Returns the ids of all nodes, in a set that the caller may change. */
  default BitSet nodes() {
    BitSet nodes = new BitSet(nodeLimit());
    IntStream.range(0, nodeLimit()).filter(this::hasNode).forEach(nodes::set);
    return nodes;
  }

  /** Returns what a node is called in messages, and what ties between nodes are broken by. */
  default String name(int node) {
    return Integer.toString(node);
  }

  /** Returns false only if every edge weighs 1, which lets algorithms skip the weights. */
  default boolean isWeighted() {
    return true;
  }

  /** Returns true only if every edge is undirected, which lets algorithms skip half the rows. */
  default boolean isUndirected() {
    return false;
  }

  /**
   * Returns about how many entries the outgoing rows hold in all. It guides memory estimates and
   * the choice among methods.
   */
  default long estimatedArcs() {
    Neighbors row = outgoing();
    return IntStream.range(0, nodeLimit()).mapToLong(row::moveTo).sum();
  }

  /** Returns a view with every directed edge turned round. */
  default Adjacency reversed() {
    return isUndirected() ? this : new RedirectedView(this, Direction.IN);
  }

  /** Returns a view in which every edge is undirected. Two opposed edges become parallel. */
  default Adjacency undirected() {
    return isUndirected() ? this : new RedirectedView(this, Direction.BOTH);
  }

  /** Returns a view of the nodes that pass a test, and of the edges between them. */
  default Adjacency induced(IntPredicate nodes) {
    return new FilteredView(this, nodes, null);
  }

  /** Returns a view of all nodes, and of the edges that pass a test. */
  default Adjacency filtered(EdgeTest edges) {
    return new FilteredView(this, node -> true, edges);
  }
}
