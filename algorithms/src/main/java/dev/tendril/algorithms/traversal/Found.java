package dev.tendril.algorithms.traversal;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Nodes and their parents, found by one task of a breadth-first search. */
record Found(IntArrayList nodes, IntArrayList parents) {
  Found(int capacity) {
    this(new IntArrayList(capacity), new IntArrayList(capacity));
  }

  void add(int node, int parent) {
    nodes.add(node);
    parents.add(parent);
  }
}
