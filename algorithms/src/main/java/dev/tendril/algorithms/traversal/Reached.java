package dev.tendril.algorithms.traversal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** The nodes that a search reached, in the order it reached them. Indexes count from 0. */
public final class Reached {
  private final int[] nodes;
  private final int[] parents;
  private final int[] depths;
  private final int start;
  private final int end;

  /** Takes the arrays over, and shows what lies between two indexes. */
  Reached(int[] nodes, int[] parents, int[] depths, int start, int end) {
    this.nodes = nodes;
    this.parents = parents;
    this.depths = depths;
    this.start = start;
    this.end = end;
  }

  public int size() {
    return end - start;
  }

  /** Returns the node at an index. */
  public int node(int index) {
    return nodes[at(index)];
  }

  /** Returns the node it was reached from, or {@code Adjacency.NONE} for a start. */
  public int parent(int index) {
    return parents[at(index)];
  }

  /** Returns how many edges lie between its start and it. */
  public int depth(int index) {
    return depths[at(index)];
  }

  /** Returns the nodes in order. */
  public IntStream nodes() {
    return Arrays.stream(nodes, start, end);
  }

  /** Returns a node's index, or -1 if it was not reached. Takes linear time. */
  public int indexOf(int node) {
    for (int i = end - 1; i >= start; i--) {
      if (nodes[i] == node) {
        return i - start;
      }
    }
    return -1;
  }

  private int at(int index) {
    return start + Objects.checkIndex(index, size());
  }
}
