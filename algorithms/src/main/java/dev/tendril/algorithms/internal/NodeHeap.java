package dev.tendril.algorithms.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** A priority queue of ids whose keys can change. The least key comes first. */
public final class NodeHeap {
  /** Places count from 1, so that 0 can stand for none. */
  private final int[] places;

  private int[] nodes = new int[16];
  private double[] keys = new double[16];
  private int size;

  public NodeHeap(int limit) {
    places = new int[limit];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean contains(int node) {
    return places[node] != 0;
  }

  /** Adds a node, or changes its key. */
  public void put(int node, double key) {
    if (!contains(node)) {
      nodes = IntArrays.grow(nodes, size + 2);
      keys = DoubleArrays.grow(keys, size + 2);
      rise(++size, node, key);
    } else if (key < keys[places[node]]) {
      rise(places[node], node, key);
    } else {
      sink(places[node], node, key);
    }
  }

  public int pop() {
    int first = nodes[1];
    size--;
    sink(1, nodes[size + 1], keys[size + 1]);
    places[first] = 0;
    return first;
  }

  private void rise(int from, int node, double key) {
    int at = from;
    for (; at > 1 && key < keys[at >>> 1]; at >>>= 1) {
      place(at, nodes[at >>> 1], keys[at >>> 1]);
    }
    place(at, node, key);
  }

  private void sink(int from, int node, double key) {
    int at = from;
    while (at <= size >>> 1) {
      int child = 2 * at;
      if (child < size) {
        // The sign of the difference, since a branch on which child is less could not be foreseen.
        child += (int) (Double.doubleToRawLongBits(keys[child + 1] - keys[child]) >>> 63);
      }
      if (key <= keys[child]) {
        break;
      }
      place(at, nodes[child], keys[child]);
      at = child;
    }
    place(at, node, key);
  }

  private void place(int at, int node, double key) {
    nodes[at] = node;
    keys[at] = key;
    places[node] = at;
  }
}
