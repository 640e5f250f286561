package dev.tendril.algorithms;

import java.util.stream.IntStream;

/** Puts each node in one group. Groups count from 0, in the order of their first nodes. */
public final class Partition {
  private final int[] groups;
  private final int count;

  private Partition(int[] groups, int count) {
    this.groups = groups;
    this.count = count;
  }

  /**
   * Groups the nodes that share a label.
   *
   * @param labels for each id, a label below the array's length, or a negative one if it is no node
   */
  public static Partition byLabel(int[] labels) {
    int[] groups = new int[labels.length];
    int largest = -1;
    for (int label : labels) {
      largest = Math.max(largest, label);
    }
    int[] groupAbove = new int[largest + 1];
    int count = 0;
    for (int node = 0; node < labels.length; node++) {
      int label = labels[node];
      if (label >= 0 && groupAbove[label] == 0) {
        groupAbove[label] = ++count;
      }
      groups[node] = label < 0 ? -1 : groupAbove[label] - 1;
    }
    return new Partition(groups, count);
  }

  /** Returns how many groups there are. */
  public int count() {
    return count;
  }

  /** Returns a number above every id that {@link #groupOf} takes. */
  public int nodeLimit() {
    return groups.length;
  }

  /** Returns a node's group, or -1 for an id that is no node. */
  public int groupOf(int node) {
    return groups[node];
  }

  /** Returns all nodes, ascending. */
  public IntStream nodes() {
    return IntStream.range(0, groups.length).filter(node -> groups[node] >= 0);
  }

  /** Returns how many nodes each group has. */
  public int[] sizes() {
    int[] sizes = new int[count];
    nodes().forEach(node -> sizes[groups[node]]++);
    return sizes;
  }
}
