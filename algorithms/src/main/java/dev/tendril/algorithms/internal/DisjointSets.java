package dev.tendril.algorithms.internal;

import java.util.stream.IntStream;

/** Sets of ids that can be joined. The least id of a set stands for it. */
public final class DisjointSets {
  private final int[] parents;
  private int count;

  public DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
    count = size;
  }

  public int count() {
    return count;
  }

  public int find(int id) {
    int at = id;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Joins two ids' sets, and tells whether they were apart. */
  public boolean join(int a, int b) {
    int rootA = find(a);
    int rootB = find(b);
    if (rootA == rootB) {
      return false;
    }
    parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    count--;
    return true;
  }

  /** Returns each id's set, counting the sets from 0 in the order of their least ids. */
  public int[] labels() {
    int[] labels = new int[parents.length];
    int next = 0;
    for (int id = 0; id < labels.length; id++) {
      labels[id] = parents[id] == id ? next++ : labels[parents[id]];
    }
    return labels;
  }
}
