package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The nodes along a path, each with its distance from the first. Indexes count from 0. */
public final class Route {
  private final int[] nodes;
  private final double[] distances;

  Route(int[] nodes, double[] distances) {
    this.nodes = nodes;
    this.distances = distances;
  }

  /** Follows parents back from the last node. */
  Route(int last, IntUnaryOperator parent, IntToDoubleFunction distance) {
    nodes =
        IntArrays.reverse(
            IntStream.iterate(last, node -> node != Adjacency.NONE, parent).toArray());
    distances = Arrays.stream(nodes).mapToDouble(distance).toArray();
  }

  /** Returns the number of nodes, which is one more than that of edges. */
  public int size() {
    return nodes.length;
  }

  /** Returns the nodes in order. */
  public IntStream nodes() {
    return Arrays.stream(nodes);
  }

  public int node(int index) {
    return nodes[index];
  }

  public double distance(int index) {
    return distances[index];
  }

  /** Returns the weight of the whole path. */
  public double weight() {
    return distances[nodes.length - 1];
  }
}
